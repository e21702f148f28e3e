package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.method.Exact;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.data.Targets;
import org.fieldfuse.study.internal.design.CrossValidation;
import org.fieldfuse.study.internal.design.Designer;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.design.PreparedDesign;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Readings to map in one step. */
@Command(name = "predict", description = "Turn readings into a map. What the options leave out is learned or chosen, "
        + "and printed.", customSynopsis = "fieldfuse predict DATA... (--at FILE | --grid NxM) --out FILE [OPTIONS]")
final class PredictCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "DATA",
            description = "A table, NetCDF file or grid; several form a series.")
    private List<Path> files;

    @Mixin
    private MapOptions map;

    @Mixin
    private DataOptions data;

    @Mixin
    private DesignOptions design;

    @Override
    int run(Families families, Supplier<Engine> engines) {
        map.check();
        LocatedStudy located = data.study(files, families, false);
        design.applyTo(located);
        map.check(located.study(), Stream.concat(located.inputs().stream(), design.inputs().stream()).toList());
        try (Engine engine = engines.get()) {
            Dataset dataset = new DatasetLoader(located, engine).load();
            Targets targets = map.targets(located.study(), dataset, engine);
            PredictedValues predicted = predict(located, dataset, targets, engine);
            engine.progress().note(map.write(dataset, targets, predicted, out()));
            if (!map.isPiped()) {
                print(predicted, targets.readings().values(), dataset.quantity().isLog());
            }
        }
        return 0;
    }

    private PredictedValues predict(LocatedStudy located, Dataset dataset, Targets targets, Engine engine) {
        Progress progress = engine.progress();
        Method method = design.method(located.study(), dataset);
        progress.note("readings: " + dataset.readings().size());
        PreparedDesign prepared = new PreparedDesign(engine, dataset, new Designer(located, dataset, engine).design());
        Map<String, String> lines = prepared.describe();
        if (method.id().equals(Exact.ID)) {
            lines.keySet().removeAll(List.of("areas", "support", "tolerance", "blend"));
        }
        lines.forEach((key, value) -> progress.note(key + ": " + value));
        progress.note("method: " + method.id() + ", on " + engine.backend().name());
        Calibration calibration = new CrossValidation(prepared, method).calibrate();
        if (calibration != Calibration.NONE) {
            progress.note("calibrate: " + calibration.describe());
        }
        PredictedValues predicted = prepared.replay(method, dataset, targets.readings(), "").calibrated(calibration);
        progress.note("jitter: " + Numbers.brief(engine.jitter()));
        return predicted;
    }
}
