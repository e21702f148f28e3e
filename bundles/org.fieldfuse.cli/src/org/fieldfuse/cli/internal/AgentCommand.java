package org.fieldfuse.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.live.AgentRun;
import org.fieldfuse.mqtt.internal.live.FileFeed;
import org.fieldfuse.mqtt.internal.live.Intake;
import org.fieldfuse.mqtt.internal.live.LearningRun;
import org.fieldfuse.mqtt.internal.live.ScreenedFeed;
import org.fieldfuse.mqtt.internal.live.StateFolder;
import org.fieldfuse.mqtt.internal.live.StoredDesign;
import org.fieldfuse.mqtt.internal.live.StreamFeed;
import org.fieldfuse.mqtt.internal.message.Envelope;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.mqtt.internal.team.Apprentice;
import org.fieldfuse.mqtt.internal.team.LiveAgent;
import org.fieldfuse.mqtt.internal.team.Sensing;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.data.Targets;
import org.fieldfuse.study.internal.design.Deployment;
import org.fieldfuse.study.internal.design.LearningTeam;
import org.fieldfuse.study.internal.map.MapRequest;
import org.fieldfuse.study.internal.map.TeamTargets;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One agent of a live team. */
@Command(name = "agent", description = "Take readings as one agent of a live team. Prints 'stored N' whenever N "
        + "readings are safe on disk.", customSynopsis = "fieldfuse agent STUDY --id NAME --broker URL [OPTIONS]")
final class AgentCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The team's .fieldfuse file, or example:NAME.")
    private String name;

    @Option(names = "--id", required = true, paramLabel = "NAME", order = -5, description = "Unique in the team.")
    private String id;

    @Option(names = "--readings", paramLabel = "FILE", order = -4,
            description = "Default: lines of CSV on standard input, after a header.")
    private Path readings;

    @Option(names = "--rate", paramLabel = "N", order = -3, description = "Take at most N readings in a second.")
    private double rate;

    @Option(names = "--state", paramLabel = "DIR", order = -2, description = "Default: agent-NAME.state.")
    private Path state;

    @Option(names = "--leave", order = 0,
            description = "Exit when the input ends, and leave the summaries with the broker.")
    private boolean leaves;

    @Option(names = "--timeout", paramLabel = "SECONDS", order = 0,
            description = "How long --leave waits for a broker that is away. Default: 60.")
    private double timeout = 60;

    @Option(names = "--advise", paramLabel = "LEG", order = 0,
            description = "Print 'goal X Y' for each next leg of this "
            + "length, and tell the team. It commands no vehicle, and knows of no obstacle but the mask.")
    private Double leg;

    @Mixin
    private MapOptions map;

    @Option(names = "--every", paramLabel = "SECONDS", order = 5,
            description = "How often the agent maps the targets in its own area. Default: 5.")
    private double every = 5;

    @Mixin
    private BrokerOptions team;
    @Option(names = "--outliers", paramLabel = "auto|keep|drop", order = 6,
            description = "With keep, readings that look wrong are not set aside. Default: as the study says.")
    private CheckOptions.Outliers outliers;

    @Option(names = "--take-back", order = 6, description = "Take the readings that were set aside as true.")
    private boolean takesBack;

    @Option(names = "--missing", split = ",", paramLabel = "NUMBER", order = 6,
            description = "Numbers that stand for a missing value, beside those of the study.")
    private List<String> missing = new ArrayList<>();

    @Override
    void run() {
        Envelope.requireName(id);
        long pause = milliseconds(every, "--every");
        long patience = milliseconds(timeout, "--timeout");
        requireRate(rate);
        if (leg != null && !(leg > 0 && Double.isFinite(leg))) {
            throw new InputException("--advise needs the length of a leg, a positive number, but has "
                    + Numbers.exact(leg) + ".");
        }
        LocatedStudy located = study(name);
        Broker broker = team.broker(located.study());
        Topics topics = team.topics(located.study());
        StoredDesign stored = new StoredDesign(stateFolder());
        if ((outliers == CheckOptions.Outliers.KEEP || !missing.isEmpty())
                && !(located.study().getData() instanceof FileData)) {
            throw new InputException("--outliers keep and --missing need a study of readings, and this one simulates "
                    + "its field.");
        }
        Optional.ofNullable(outliers).ifPresent(choice -> choice.applyTo(DatasetLoader.source(located.study())));
        addMissing(DatasetLoader.source(located.study()));
        try (Engine engine = engine()) {
            LearningTeam learning = LearningTeam.isWanted(located.study()) ? new LearningTeam(located, engine) : null;
            Deployment deployment = learning != null ? learning.provisional() : stored.open(located, engine);
            AgentRun.AreaMapper mapper = mapper(deployment, engine);
            TeamContext context = TeamContext.of(deployment, topics, engine.progress());
            Intake intake = new Intake(new ScreenedFeed(readings == null || readings.toString().equals("-")
                    ? new StreamFeed(deployment, System.in, id, engine.progress())
                    : new FileFeed(deployment, readings, id), deployment, context.clock()), rate, this::acknowledge);
            try (Interruption interruption = new Interruption();
                    StateFolder folder = new StateFolder(stateFolder())) {
                LiveAgent agent;
                if (learning == null) {
                    stored.keep(located, deployment, folder);
                    agent = LiveAgent.start(context, id, folder);
                } else {
                    Apprentice apprentice = Apprentice.start(learning, context, id, folder);
                    Optional<Deployment> agreed = LearningRun.learn(learning, apprentice, intake, broker, leaves
                    ? patience : Long.MAX_VALUE, interruption);
                    if (agreed.isEmpty()) {
                        return;
                    }
                    stored.keep(located, agreed.get(), folder);
                    agent = apprentice.graduate(TeamContext.of(agreed.get(), topics, engine.progress()));
                    mapper = mapper(agreed.get(), engine);
                }
                run(agent, intake, new AgentRun.Options(leaves, patience, mapper, pause), broker, interruption);
            }
        }
    }

    private void run(LiveAgent agent, Intake intake, AgentRun.Options options, Broker broker, BooleanSupplier stop) {
        if (takesBack) {
            agent.context().progress().note("Took back " + Numbers.count(agent.takeBack(), "reading") + ".");
        }
        Optional.ofNullable(leg).ifPresent(length -> agent.advise(length, goal -> {
            out().println("goal " + Numbers.exact(goal[0]) + " " + Numbers.exact(goal[1]));
            out().flush();
        }));
        agent.context().progress().stage("Sensing as '" + id + "', with the state in " + stateFolder());
        new AgentRun(agent.context(), agent, intake, options).run(broker, stop);
    }

    private void addMissing(FileData source) {
        if (!missing.isEmpty()) {
            source.setMissing(Tuple.of(DoubleStream.concat(Arrays.stream(Studies.readOptions(source).missing()),
                    missing.stream().mapToDouble(text -> Numbers.parse(text, "--missing"))).toArray()));
        }
    }

    private Path stateFolder() {
        return state != null ? state : StateFolder.defaultFor(id);
    }

    private void acknowledge(Sensing.Stored stored) {
        out().println("stored " + stored.readings()
                + (stored.sequence() == Reading.UNNUMBERED ? "" : " seq " + stored.sequence()));
        out().flush();
    }

    /** Null if no map is asked for. */
    private AgentRun.AreaMapper mapper(Deployment deployment, Engine engine) {
        if (!isGiven(MapOptions.class)) {
            return null;
        }
        map.check();
        if (map.isPiped()) {
            throw new InputException("An agent's standard output says what it has stored. Give a file for --out.");
        }
        MapRequest request = map.request(deployment.study(), Stream.of(files(name, deployment.located()), team.inputs(),
                Stream.ofNullable(readings).toList()).flatMap(List::stream).filter(Files::exists).toList());
        TeamTargets targets = new TeamTargets(request, deployment, engine);
        return (area, fused) -> {
            Targets all = targets.at(fused.present());
            Points places = all.readings().points();
            int[] rows = IntStream.range(0, places.size()).filter(i -> deployment.areas()
                    .locate(places.point(i)) == area).toArray();
            if (rows.length > 0) {
                Targets own = new Targets(all.written().select(rows), all.readings().select(rows),
                        all.plane());
                request.write(request.map(deployment.data(), own,
                        fused.predict(own.readings(), Journal.brief(1), false)));
            }
        };
    }
}
