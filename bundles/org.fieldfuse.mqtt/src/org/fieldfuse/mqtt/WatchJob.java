package org.fieldfuse.mqtt;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.live.Watch;
import org.fieldfuse.mqtt.internal.live.WatchedDesign;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.mqtt.internal.team.Watcher;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.study.MapRequest;
import org.fieldfuse.study.StudyJob;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.Targets;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.TeamMap;
import org.fieldfuse.study.internal.live.TeamStudy;
import org.fieldfuse.study.internal.live.TeamTargets;
import org.fieldfuse.study.internal.map.MapOrder;

/** Fuses the summaries of a live team into a map. By default it makes one, of what the team has now. */
public final class WatchJob extends StudyJob<TeamResult> {

    /** In milliseconds: for what there is, once the time for a whole map is up. */
    private static final long LAST_LOOK = 10_000;
    private static final int OFFSET_DIGITS = 4;

    private final LocatedStudy located;
    private final Meeting meeting;
    private final MapRequest request;
    private int agents;
    private long most = Long.MAX_VALUE / 4;
    private boolean isPartial;
    private Duration pause = Duration.ZERO;
    private Consumer<TeamResult> follower;

    /** For the team's study. What the request does not say is as that has it. */
    public WatchJob(LocatedStudy study, Meeting meeting, MapRequest request) {
        super(study);
        located = study.copy();
        this.meeting = meeting;
        this.request = request;
    }

    /** Sets how summaries are fused: "joint", or the paper's "ass". By default the study says. */
    public WatchJob method(String id) {
        TeamStudy.choose(id, located.study());
        return this;
    }

    /** Makes the one map once so many agents have come to the end of their input. */
    public WatchJob waitFor(int finished) {
        if (finished < 1) {
            throw new InputException(Remedy.WAIT_FOR + " must be 1 or more, but is " + finished + ".");
        }
        agents = finished;
        return this;
    }

    /** Gives up on the one map after so long. */
    public WatchJob timeout(Duration longest) {
        most = longest.toMillis();
        return this;
    }

    /** Says whether the one map is made even if readings are missing. */
    public WatchJob partial(boolean isAllowed) {
        isPartial = isAllowed;
        return this;
    }

    /** Makes a map whenever the team has changed, with pauses between, until the job is cancelled. */
    public WatchJob follow(Duration every, Consumer<TeamResult> listener) {
        pause = every;
        follower = listener;
        return this;
    }

    @Override
    protected TeamResult work(LocatedStudy keyless, Engine engine) {
        Broker broker = meeting.broker(located.study());
        Topics topics = meeting.topics(located.study());
        MapOrder order = meeting.order(request, located, List.of());
        Progress progress = engine.progress();
        Deployment deployment = WatchedDesign.find(located, broker, topics, engine, most, progress::stage);
        TeamTargets targets = new TeamTargets(order, deployment, engine);
        try (Watch watch = new Watch(TeamContext.of(deployment, topics, progress), broker, false, () -> {
            engine.workers().checkCancelled();
            return false;
        })) {
            watch.watcher().collector().mapAlso(targets.givenTimes());
            Mapping mapping = new Mapping(watch, order, targets);
            if (follower != null) {
                follow(watch, mapping, progress);
            }
            gatherOnce(watch, progress);
            return mapping.map();
        }
    }

    private void gatherOnce(Watch watch, Progress progress) {
        TeamContext context = watch.watcher().context();
        long start = context.now();
        boolean isInTime = (agents == 0 || watch.awaitFinish(agents, most))
                && watch.gather(agents > 0, most - (context.now() - start));
        if (!isInTime && isPartial) {
            watch.gather(false, Math.min(most, LAST_LOOK));
        }
        String lack = watch.shortfall().isNone() ? "" : watch.shortfall().explain();
        if (!isInTime) {
            lack = ("No map was complete within " + Numbers.exact(most / 1000.0) + " s: " + watch.describe() + ", "
                    + watch.watcher().finished() + " finished. " + lack).strip();
        }
        if (isInTime && watch.watcher().agents() == 0) {
            throw new InputException(watch.whyEmpty() + " To wait for agents, add " + Remedy.WAIT_FOR + ".");
        }
        if (watch.watcher().collector().readings() == 0) {
            throw new OutputException((watch.whyEmpty() + " " + lack).strip(), null);
        }
        if (!lack.isEmpty() && !isPartial) {
            throw new OutputException(lack + " To write the map all the same, add " + Remedy.PARTIAL + ".", null);
        }
        if (!lack.isEmpty()) {
            progress.warn(lack);
        }
    }

    /** Each map says what it lacks, and a warning says why whenever other agents are missing. */
    private void follow(Watch watch, Mapping mapping, Progress progress) {
        String mapped = "";
        List<String> missing = List.of();
        while (true) {
            watch.gather(false, pause.toMillis());
            if (!watch.missing().equals(missing)) {
                missing = watch.missing();
                if (!missing.isEmpty()) {
                    progress.warn(watch.shortfall().explain());
                }
            }
            if (!watch.describe().equals(mapped)) {
                mapped = watch.describe();
                if (watch.watcher().collector().readings() > 0) {
                    follower.accept(mapping.map());
                } else if (watch.watcher().isUp()) {
                    progress.warn(watch.whyEmpty() + " Waiting.");
                }
            }
            watch.await(() -> false, pause.toMillis());
        }
    }

    /** Makes and writes the maps of one watch. */
    private static final class Mapping {

        private final Watch watch;
        private final MapOrder order;
        private final TeamTargets wanted;
        private boolean hasToldOfEmptyTargets;

        Mapping(Watch watch, MapOrder order, TeamTargets wanted) {
            this.watch = watch;
            this.order = order;
            this.wanted = wanted;
        }

        TeamResult map() {
            Watcher watcher = watch.watcher();
            Dataset frame = watcher.context().deployment().data();
            TeamMap fused = watcher.map();
            Targets targets = wanted.at(fused.present());
            if (!hasToldOfEmptyTargets) {
                tellOfEmptyTargets(fused, targets.readings().points(), watcher.context().progress());
            }
            PredictedValues predicted = fused.predict(targets.readings(), Journal.brief(1));
            MapData made = order.map(frame, targets, predicted);
            order.write(made);
            Map<String, Double> offsets = new TreeMap<>();
            fused.offsets().forEach((id, offset) -> offsets.put(watcher.nameOf(id), Numbers.round(offset,
                    OFFSET_DIGITS)));
            return new TeamResult(made, watcher.collector().readings(), watcher.setAside(), offsets,
                    Optional.of(predicted
                    .accuracy(targets.readings().values(), frame.scale())).filter(accuracy -> accuracy.count() > 0),
                    watch.describe());
        }

        private void tellOfEmptyTargets(TeamMap fused, Points places, Progress progress) {
            int inside = fused.inside(places).length;
            int mapped = fused.mapped(places).length;
            if (inside < places.size()) {
                progress.warn(Numbers.count(places.size() - inside, "target") + " outside the team's extent can have "
                        + "no "
                        + "value.");
            }
            if (mapped < inside) {
                progress.warn(Numbers.count(inside - mapped, "target") + " can have no value, as the team was "
                        + "deployed to "
                        + "delete their time, and not to archive it.");
            }
            hasToldOfEmptyTargets = mapped < places.size();
        }
    }
}
