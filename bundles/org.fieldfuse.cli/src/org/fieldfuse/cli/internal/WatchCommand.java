package org.fieldfuse.cli.internal;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.live.Watch;
import org.fieldfuse.mqtt.internal.live.WatchedDesign;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.study.internal.data.Targets;
import org.fieldfuse.study.internal.design.Deployment;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.design.TeamMap;
import org.fieldfuse.study.internal.map.MapRequest;
import org.fieldfuse.study.internal.map.TeamTargets;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The map of a live team. */
@Command(name = "watch", description = "Fuse the summaries of a live team, and write the map until interrupted.",
        customSynopsis = {"fieldfuse watch STUDY --broker URL --out FILE",
            "         (--at FILE | --grid NxM | --cell-size SIZE) [OPTIONS]"})
final class WatchCommand extends Subcommand {
    /** In milliseconds: for what there is, once the time for a whole map is up. */
    private static final long LAST_LOOK = 10_000;

    @Parameters(paramLabel = "STUDY", description = "The team's .fieldfuse file, or example:NAME.")
    private String name;

    @Mixin
    private MapOptions map;

    @Option(names = "--method", paramLabel = "NAME", order = 4,
            description = "How summaries are fused: joint, or the paper's ass. Default: as the study says.")
    private String method;

    @Option(names = "--every", paramLabel = "SECONDS", order = 5, description = "Between maps. Default: 5.")
    private double every = 5;

    @Option(names = "--once", order = 6, description = "Write one map, of what the team has now.")
    private boolean once;

    @Option(names = "--wait-for", paramLabel = "N", order = 7,
            description = "Write one map, once N agents have come to the end of their input.")
    private Integer agents;

    @Option(names = "--timeout", paramLabel = "SECONDS", order = 8, description = "Give up on the one map after this.")
    private double timeout = Double.POSITIVE_INFINITY;

    @Option(names = "--partial", order = 9, description = "Write the one map even if readings are missing.")
    private boolean partial;

    @Mixin
    private BrokerOptions team;

    private MapRequest request;
    private boolean hasToldOfEmptyTargets;

    @Override
    void run() {
        map.check();
        long pause = milliseconds(every, "--every");
        long most = milliseconds(timeout, "--timeout");
        boolean isSingle = once || agents != null;
        if (agents != null && agents < 1 || !isSingle && Double.isFinite(timeout)) {
            throw new InputException(isSingle ? "--wait-for must be 1 or more, but is " + agents + "."
                    : "--timeout needs --once or --wait-for.");
        }
        if (map.isPiped() && !isSingle) {
            throw new InputException("Standard output can take one map only. Add --once, or give a file for --out.");
        }
        LocatedStudy located = study(name);
        Broker broker = team.broker(located.study());
        Topics topics = team.topics(located.study());
        Optional.ofNullable(method).ifPresent(id -> Deployment.choose(id, located.study()));
        request = map.request(located.study(), Stream.concat(files(name, located).stream(), team.inputs().stream())
                .filter(Files::exists).toList());
        try (Engine engine = engine()) {
            Deployment deployment = WatchedDesign.find(located, broker, topics, engine, most, engine.progress()::stage);
            TeamTargets targets = new TeamTargets(request, deployment, engine);
            TeamContext context = TeamContext.of(deployment, topics, engine.progress());
            try (Watch watch = new Watch(context, broker, false, () -> false)) {
                watch.watcher().collector().mapAlso(targets.givenTimes());
                if (isSingle) {
                    gatherOnce(watch, context, most);
                    PredictedValues predicted = write(watch, context, targets);
                    if (!map.isPiped()) {
                        print(predicted.accuracy(targets.at(watch.watcher().present()).readings().values(),
                        deployment.data().quantity().scale()));
                    }
                } else {
                    follow(watch, context, targets, pause);
                }
            }
        }
    }

    private void gatherOnce(Watch watch, TeamContext context, long most) {
        long start = context.now();
        boolean isInTime = (agents == null || watch.awaitFinish(agents, most))
                && watch.gather(agents != null, most - (context.now() - start));
        if (!isInTime && partial) {
            watch.gather(false, Math.min(most, LAST_LOOK));
        }
        String lack = watch.shortfall().isNone() ? "" : watch.shortfall().explain();
        if (!isInTime) {
            lack = ("No map was complete within " + Numbers.exact(timeout) + " s: " + watch.describe() + ", "
                    + watch.watcher().finished() + " finished. " + lack).strip();
        }
        boolean isEmpty = watch.watcher().collector().readings() == 0;
        if (isInTime && watch.watcher().agents() == 0) {
            throw new InputException(watch.whyEmpty() + " To wait for agents, add --wait-for.");
        }
        if (isEmpty) {
            throw new OutputException((watch.whyEmpty() + " " + lack).strip(), null);
        }
        if (!lack.isEmpty() && !partial) {
            throw new OutputException(lack + " To write the map all the same, add --partial.", null);
        }
        if (!lack.isEmpty()) {
            warn(lack);
        }
    }

    /** The line of each map says what it lacks, and a warning says why whenever other agents are missing. */
    private void follow(Watch watch, TeamContext context, TeamTargets targets, long pause) {
        String written = "";
        List<String> missing = List.of();
        while (true) {
            watch.gather(false, pause);
            if (!watch.missing().equals(missing)) {
                missing = watch.missing();
                if (!missing.isEmpty()) {
                    warn(watch.shortfall().explain());
                }
            }
            if (!watch.describe().equals(written)) {
                written = watch.describe();
                if (watch.watcher().collector().readings() > 0) {
                    write(watch, context, targets);
                } else if (watch.watcher().isUp()) {
                    warn(watch.whyEmpty() + " Waiting.");
                }
            }
            watch.await(() -> false, pause);
        }
    }

    private void tellOfEmptyTargets(TeamMap fused, Points places) {
        int inside = fused.inside(places).length;
        int mapped = fused.mapped(places).length;
        if (inside < places.size()) {
            warn(Numbers.count(places.size() - inside, "target") + " outside the team's extent can have no value.");
        }
        if (mapped < inside) {
            warn(Numbers.count(inside - mapped, "target") + " can have no value, as the team has deleted their time. "
                    + "Without --keep it would be archived.");
        }
        hasToldOfEmptyTargets = mapped < places.size();
    }

    private PredictedValues write(Watch watch, TeamContext context, TeamTargets wanted) {
        TeamMap fused = watch.watcher().map();
        Targets targets = wanted.at(fused.present());
        if (!hasToldOfEmptyTargets) {
            tellOfEmptyTargets(fused, targets.readings().points());
        }
        PredictedValues predicted = fused.predict(targets.readings(), Journal.brief(1));
        MapData made = request.map(context.deployment().data(), targets, predicted);
        request.write(made);
        note(watch.describe() + ". " + map.finish(made, out()));
        return predicted;
    }
}
