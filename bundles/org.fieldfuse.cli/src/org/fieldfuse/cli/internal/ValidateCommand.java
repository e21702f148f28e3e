package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.design.CrossValidation;
import org.fieldfuse.study.internal.design.Designer;
import org.fieldfuse.study.internal.design.PreparedDesign;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Cross-validation. */
@Command(name = "validate", description = "Score a design by cross-validation. The design is chosen once, from all "
        + "readings.", customSynopsis = "fieldfuse validate DATA... [--scheme NAME] [OPTIONS]")
final class ValidateCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "DATA", description = "The readings.")
    private List<Path> files;

    @Option(names = "--scheme", paramLabel = "NAME", order = 1,
            description = "What is held out: blocked (the default), agent, random, or loo for one reading.")
    private CrossValidation.Scheme scheme = CrossValidation.Scheme.BLOCKED;

    @Option(names = "--folds", paramLabel = "N", order = 2, description = "Default: 5.")
    private int folds = 5;

    @Mixin
    private DataOptions data;

    @Mixin
    private DesignOptions design;

    @Override
    int run(Families families, Supplier<Engine> engines) {
        if (folds < 2) {
            throw new InputException("--folds must be 2 or more, but is " + folds + ".");
        }
        LocatedStudy located = data.study(files, families, false);
        design.applyTo(located);
        try (Engine engine = engines.get()) {
            Dataset dataset = new DatasetLoader(located, engine).load();
            Method method = design.method(located.study(), dataset);
            PreparedDesign prepared = new PreparedDesign(engine, dataset, new Designer(located, dataset, engine)
                    .design());
            prepared.describe().forEach((key, value) -> engine.progress().note(key + ": " + value));
            engine.progress().note("method: " + method.id());
            CrossValidation validation = new CrossValidation(prepared, method);
            CrossValidation.Outcome outcome = validation.run(scheme, folds);
            print(outcome.predicted().calibrated(validation.calibrate()), outcome.observed(), dataset.quantity()
                    .isLog());
        }
        return 0;
    }
}
