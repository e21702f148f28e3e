package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.demo.DemoRun;
import org.fieldfuse.mqtt.internal.demo.DemoSetup;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.parallel.Progress;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A whole live team on this machine. */
@Command(name = "demo", description = "Start a broker and a team of agents on this machine, and compare their map "
        + "with the simulation's.", customSynopsis = "fieldfuse demo [STUDY] --out DIR [OPTIONS]")
final class DemoCommand extends Subcommand {
    private static final int DEFAULT_AGENTS = 8;

    @Parameters(arity = "0..1", paramLabel = "STUDY", description = "Default: example:plankton, with 8 agents.")
    private String name;

    @Option(names = "--out", required = true, paramLabel = "DIR", order = 1,
            description = "For the team's study, each agent's readings, and both maps.")
    private Path output;

    @Option(names = "--agents", paramLabel = "N", order = 2, description = "The size of a team with routes.")
    private Integer agents;

    @Mixin
    private TeamOptions team;

    @Option(names = "--rate", paramLabel = "N", order = 4,
            description = "Readings in a second, for each agent; 0 for no limit. Default: 10.")
    private double rate = 10;

    @Option(names = "--port", paramLabel = "N", order = 5, description = "The broker's. Default: any that is free.")
    private int port;

    @Option(names = "--stay", order = 6, description = "Keep the team running until interrupted.")
    private boolean stays;

    @Option(names = "--one-process", order = 7, description = "Run agents as threads, for a large team.")
    private boolean threads;

    @Option(names = "--prepare", order = 8, description = "Write the files, and start nothing.")
    private boolean prepares;

    @Mixin
    private ForceOption force;

    @Override
    void run() {
        requireRate(rate);
        LocatedStudy located = study(Objects.requireNonNullElse(name, "example:plankton"));
        if (agents != null && !Studies.isExplored(located.study())) {
            throw new InputException("This study replays its readings, which say who the agents are. Leave out "
                    + "--agents.");
        }
        if (agents != null || name == null) {
            located.study().getTeam().setSize(Objects.requireNonNullElse(agents, DEFAULT_AGENTS));
        }
        team.applyTo(located.study());
        try (Engine engine = engine()) {
            DemoSetup setup = DemoSetup.prepare(located, output,
                    force.keeping(name == null ? List.of() : files(name, located)), engine);
            if (!prepares) {
                perform(setup, engine.progress());
            }
        }
    }

    private void perform(DemoSetup setup, Progress progress) {
        TeamContext context = TeamContext.of(setup.deployment(), Topics.of(LocatedStudy.load(setup.study()).study(),
                null), progress);
        try (Interruption interruption = new Interruption();
                DemoRun demo = new DemoRun(setup, context, port, interruption)) {
            progress.note("The broker is " + demo.broker() + ". To watch, open " + setup.study()
                    + " in the workbench, and choose Study > Connect to Team.");
            demo.start(threads, rate, pluginArguments());
            demo.measure().forEach((key, value) -> out().println(key + " " + Numbers.exact(value)));
            out().flush();
            if (stays) {
                progress.note("The team stays until interrupted.");
                demo.linger();
            }
        }
    }
}
