package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.List;

import org.fieldfuse.common.internal.OutputKind;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.study.FitJob;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a study for some readings. */
@Command(name = "new", description = "Write a study for these readings, with every choice made and stored, and the "
        + "map that is wanted.",
        customSynopsis = "fieldfuse new DATA... --out STUDY [OPTIONS]")
final class NewCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "DATA", description = "The readings.")
    private List<Path> files;

    @Option(names = "--out", required = true, paramLabel = "STUDY", order = 1, description = "The .fieldfuse file.")
    private Path output;

    @Option(names = "--test", paramLabel = "FILE", order = 2, description = "Readings to score on.")
    private Path test;

    @Option(names = "--hold-out", paramLabel = "SHARE", order = 3,
            description = "Without --test, the share of the readings kept back to score on. Default: 0.1.")
    private double holdOut = 0.1;

    @Mixin
    private TargetOptions targets;

    @Mixin
    private DataOptions data;

    @Mixin
    private DesignOptions design;

    @Mixin
    private ExperimentOptions experiment;

    @Mixin
    private ForceOption force;

    @Override
    void run() {
        LocatedStudy located = data.study(files, this::warn);
        FileData source = (FileData) located.study().getData();
        source.setHoldOut(holdOut);
        source.setTestPath(test == null ? null : test.toString());
        experiment.applyTo(located.study());
        design.applyTo(located, this::warn);
        targets.request(located.study()).storeIn(located);
        force.keeping(located.files()).keeping(design.inputs()).require(output, OutputKind.STUDY);
        run(new FitJob(located)).study().save(output, force.isForced());
        note("Wrote " + output);
    }
}
