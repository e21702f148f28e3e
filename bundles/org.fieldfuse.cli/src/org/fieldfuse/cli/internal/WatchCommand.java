package org.fieldfuse.cli.internal;

import java.time.Duration;
import java.util.Optional;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.mqtt.TeamResult;
import org.fieldfuse.mqtt.WatchJob;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The map of a live team. */
@Command(name = "watch", description = "Fuse the summaries of a live team, and write the map until interrupted.",
        customSynopsis = {"fieldfuse watch STUDY --broker URL --out FILE",
            "         [--at FILE | --grid NxM | --cell-size SIZE] [OPTIONS]"})
final class WatchCommand extends Subcommand {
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

    @Override
    void run() {
        Duration pause = duration(every, "--every");
        Duration most = duration(timeout, "--timeout");
        boolean isSingle = once || agents != null;
        if (!isSingle && Double.isFinite(timeout)) {
            throw new InputException("--timeout needs --once or --wait-for.");
        }
        LocatedStudy located = study(name);
        WatchJob job = new WatchJob(located, team.meeting(), map.request(located.study(), studyFile(name).stream()
                .toList())).timeout(most).partial(partial);
        if (map.isPiped() && !isSingle) {
            throw new InputException("Standard output can take one map only. Add --once, or give a file for --out.");
        }
        Optional.ofNullable(method).ifPresent(job::method);
        Optional.ofNullable(agents).ifPresent(job::waitFor);
        TeamResult result = run(isSingle ? job : job.follow(pause, this::report));
        report(result);
        result.accuracy().filter(accuracy -> !map.isPiped()).ifPresent(this::print);
    }

    private void report(TeamResult result) {
        if (!result.offsets().isEmpty()) {
            note("offsets: " + Offsets.text(result.offsets()));
        }
        note(result.state() + ". " + map.finish(result.map(), out()));
    }
}
