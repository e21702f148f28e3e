package org.fieldfuse.cli.internal;

import java.util.Optional;

import org.fieldfuse.study.ValidateJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Cross-validation. */
@Command(name = "validate", description = "Score a design by cross-validation. The design is chosen once, from all "
        + "readings.", customSynopsis = "fieldfuse validate (DATA... | STUDY) [--scheme NAME] [OPTIONS]")
final class ValidateCommand extends StudyCommand {
    @Option(names = "--scheme", paramLabel = "NAME", order = 1,
            description = "What is held out: blocked (the default), agent, random, or loo for one reading.")
    private ValidateJob.HoldOut scheme;

    @Option(names = "--folds", paramLabel = "N", order = 2, description = "Default: 5.")
    private Integer folds;

    @Override
    void run() {
        ValidateJob job = new ValidateJob(study());
        Optional.ofNullable(scheme).ifPresent(job::holdOut);
        Optional.ofNullable(folds).ifPresent(job::folds);
        print(run(job).accuracy());
    }
}
