package org.fieldfuse.mqtt;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.live.AgentRun;
import org.fieldfuse.mqtt.internal.live.Feed;
import org.fieldfuse.mqtt.internal.live.FileFeed;
import org.fieldfuse.mqtt.internal.live.Intake;
import org.fieldfuse.mqtt.internal.live.LearningRun;
import org.fieldfuse.mqtt.internal.live.QueuedFeed;
import org.fieldfuse.mqtt.internal.live.ScreenedFeed;
import org.fieldfuse.mqtt.internal.live.StateFolder;
import org.fieldfuse.mqtt.internal.live.StoredDesign;
import org.fieldfuse.mqtt.internal.live.StreamFeed;
import org.fieldfuse.mqtt.internal.message.Envelope;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.mqtt.internal.team.LearningAgent;
import org.fieldfuse.mqtt.internal.team.LiveAgent;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.study.JobListener;
import org.fieldfuse.study.MapRequest;
import org.fieldfuse.study.StudyJob;
import org.fieldfuse.study.internal.data.Targets;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.LearningTeam;
import org.fieldfuse.study.internal.live.TeamTargets;
import org.fieldfuse.study.internal.map.MapOrder;

/**
 * One agent of a live team. It checks its readings, keeps their summaries on disk, and hands them over as it moves.
 * {@link #start} runs it beside a program that feeds it. {@code run} takes a file or a stream, and returns how many
 * readings are stored once the agent has left or has been stopped.
 */
public final class AgentJob extends StudyJob<Long> {

    private static final Duration USUAL_PATIENCE = Duration.ofMinutes(1);

    private final LocatedStudy located;
    private final String name;
    private final Meeting meeting;
    private Path state;
    private Path file;
    private BiFunction<Deployment, Progress, Feed> feed;
    private double rate;
    private boolean leaves;
    private Duration patience = USUAL_PATIENCE;
    private boolean takesBack;
    private MapRequest request;
    private Duration pause = Duration.ZERO;
    private double leg;
    private Consumer<double[]> goals;
    private BiConsumer<Long, OptionalLong> acknowledge = (readings, sequence) -> { };
    private BooleanSupplier stop = () -> false;

    /** For the team's study, under a name that is unique in the team. */
    public AgentJob(LocatedStudy study, String name, Meeting meeting) {
        super(study);
        located = study.copy();
        this.name = Envelope.requireName(name);
        this.meeting = meeting;
        state = StateFolder.defaultFor(name);
    }

    /** Sets the folder that outlasts the process. By default it is agent-NAME.state. */
    public AgentJob state(Path folder) {
        state = folder;
        return this;
    }

    /** Takes the readings of a file. If that names agents, only its own rows. */
    public AgentJob readings(Path table) {
        file = table;
        feed = (team, progress) -> new FileFeed(team, table, name);
        return this;
    }

    /** Takes lines of CSV as they come, after a header. */
    public AgentJob readings(InputStream lines) {
        feed = (team, progress) -> new StreamFeed(team, lines, name, progress);
        return this;
    }

    /** Takes so many readings in a second at most. The default, 0, takes them as they come. */
    public AgentJob rate(double readings) {
        rate = readings;
        return this;
    }

    /** Says whether it ends with its input, and leaves its summaries with the broker. */
    public AgentJob leave(boolean isLeaving) {
        leaves = isLeaving;
        return this;
    }

    /** Sets how long it then waits for a broker that is away. The default is a minute. */
    public AgentJob timeout(Duration longest) {
        patience = longest;
        return this;
    }

    /** Says whether it first takes the readings that it has set aside as true. */
    public AgentJob takeBack(boolean areTrue) {
        takesBack = areTrue;
        return this;
    }

    /** Is told how many readings are safe on disk, and up to which of their source's numbers. */
    public AgentJob onStored(BiConsumer<Long, OptionalLong> listener) {
        acknowledge = listener;
        return this;
    }

    /** Makes it leave in good order once a condition holds. Cancelling the job does not leave. */
    public AgentJob until(BooleanSupplier isStopped) {
        stop = isStopped;
        return this;
    }

    /** Makes it map the targets in its own area now and then, to the request's file. */
    public AgentJob map(MapRequest wanted, Duration every) {
        request = wanted;
        pause = every;
        return this;
    }

    /** Makes it choose each next leg of this length, and tell its end to the team and to a listener. */
    public AgentJob advise(double length, Consumer<double[]> listener) {
        if (!(length > 0 && Double.isFinite(length))) {
            throw new InputException("The length of a leg must be a positive number, but is " + Numbers.exact(length)
                    + ".");
        }
        leg = length;
        goals = listener;
        return this;
    }

    /** Runs it on a thread of its own, to take the readings that it is given. Closing it ends its input, and leaves. */
    public RunningAgent start(JobListener listener) {
        QueuedFeed queue = new QueuedFeed(Studies.space(located.study()).dimension());
        feed = (team, progress) -> queue.of(team);
        leaves = true;
        return new RunningAgent(queue, () -> run(listener));
    }

    @Override
    protected Long work(LocatedStudy keyless, Engine engine) {
        if (feed == null) {
            throw new InputException("The agent has no readings. Give it a file or a stream, or start it and feed it.");
        }
        Broker broker = meeting.broker(located.study());
        Topics topics = meeting.topics(located.study());
        StoredDesign stored = new StoredDesign(state);
        LearningTeam learning = LearningTeam.isWanted(located.study()) ? new LearningTeam(located, engine) : null;
        Deployment deployment = learning != null ? learning.provisional() : stored.open(located, engine);
        AgentRun.AreaMapper mapper = mapper(deployment);
        TeamContext context = TeamContext.of(deployment, topics, engine.progress());
        Intake intake = new Intake(new ScreenedFeed(feed.apply(deployment, engine.progress()), deployment,
                context.clock()), rate, safe -> acknowledge.accept(safe.readings(), LongStream.of(safe.sequence())
                        .filter(sequence -> sequence != Reading.UNNUMBERED).findFirst()));
        BooleanSupplier isStopped = () -> {
            engine.workers().checkCancelled();
            return stop.getAsBoolean();
        };
        try (StateFolder folder = new StateFolder(state)) {
            if (learning == null) {
                stored.keep(located, deployment, folder);
                return sense(LiveAgent.start(context, name, folder), intake, mapper, broker, isStopped);
            }
            LearningAgent learner = LearningAgent.start(learning, context, name, folder);
            Optional<Deployment> agreed = LearningRun.learn(learning, learner, intake, broker,
                    leaves ? patience.toMillis() : Long.MAX_VALUE, isStopped);
            if (agreed.isEmpty()) {
                return learner.stored().readings();
            }
            stored.keep(located, agreed.get(), folder);
            return sense(learner.withPrior(TeamContext.of(agreed.get(), topics, engine.progress())), intake,
                    mapper(agreed.get()), broker, isStopped);
        }
    }

    private long sense(LiveAgent agent, Intake intake, AgentRun.AreaMapper mapper, Broker broker,
            BooleanSupplier isStopped) {
        Progress progress = agent.context().progress();
        if (takesBack) {
            progress.note("Took back " + Numbers.count(agent.takeBack(), "reading") + ".");
        }
        if (goals != null) {
            agent.advise(leg, goals);
        }
        progress.stage("Sensing as '" + name + "', with the state in " + state);
        new AgentRun(agent.context(), agent, intake, new AgentRun.Options(leaves, patience.toMillis(), mapper,
                pause.toMillis())).run(broker, isStopped);
        return agent.stored().readings();
    }

    /** Null if no map is asked for. */
    private AgentRun.AreaMapper mapper(Deployment deployment) {
        if (request == null) {
            return null;
        }
        MapOrder order = meeting.order(request, deployment.located(), Stream.ofNullable(file).toList());
        TeamTargets targets = new TeamTargets(order, deployment, deployment.engine());
        return (area, fused) -> {
            Targets all = targets.at(fused.present());
            Points places = all.readings().points();
            int[] rows = IntStream.range(0, places.size()).filter(i -> deployment.areas()
                    .locate(places.point(i)) == area)
                    .toArray();
            if (rows.length > 0) {
                Targets own = new Targets(all.written().select(rows), all.readings().select(rows), all.plane());
                order.write(order.map(deployment.data(), own, fused.predict(own.readings(), Journal.brief(1), false)));
            }
        };
    }
}
