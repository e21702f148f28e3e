package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.Optional;

import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.design.Deployment;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fixes a study for a live team. */
@Command(name = "deploy", description = "Write a study with nothing left to learn or choose, so that agents need no "
        + "data but their own.", customSynopsis = "fieldfuse deploy STUDY --out STUDY [OPTIONS]")
final class DeployCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "A .fieldfuse file, or example:NAME.")
    private String name;

    @Option(names = "--out", required = true, paramLabel = "STUDY", order = 1, description = "The file for the team.")
    private Path output;

    @Option(names = "--replication", paramLabel = "R", order = 2, description = "How many agents hold each summary.")
    private Integer replication;

    @Option(names = "--method", paramLabel = "NAME", order = 3,
            description = "How the team's maps fuse summaries: joint, or the paper's ass. Default: as the study says.")
    private String method;
    @Mixin
    private CheckOptions check;

    @Override
    void run() {
        LocatedStudy located = study(name);
        check.applyTo(located.study());
        Optional.ofNullable(method).ifPresent(id -> Deployment.choose(id, located.study()));
        Optional.ofNullable(replication).ifPresent(located.study().getExperiment()::setReplication);
        AtomicFile.requireWritable(output, files(name, located));
        try (Engine engine = engine()) {
            LocatedStudy fixed = Deployment.fix(located, engine);
            Deployment team = Deployment.of(fixed, engine);
            note(team.prepared().describe(Studies.methods(team.study())));
            note("method: " + team.method().id());
            fixed.save(output);
        }
    }
}
