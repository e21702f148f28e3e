package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.fieldfuse.charts.internal.PictureMap;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.AtomicFile;
import org.fieldfuse.io.internal.write.CsvMap;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.io.internal.write.MapFormat;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.Tuple;
import org.fieldfuse.model.internal.study.FileData;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Progress;
import org.fieldfuse.solver.internal.method.Exact;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.data.Quantity;
import org.fieldfuse.study.internal.data.Targets;
import org.fieldfuse.study.internal.design.CrossValidation;
import org.fieldfuse.study.internal.design.Designer;
import org.fieldfuse.study.internal.design.Forecast;
import org.fieldfuse.study.internal.design.Surveyor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Readings to map in one step. */
@Command(name = "predict", description = "Turn readings into a map. What the options leave out is learned or chosen, "
        + "and printed.", customSynopsis = "fieldfuse predict DATA... (--at FILE | --grid NxM) --out FILE [OPTIONS]")
final class PredictCommand extends Subcommand {
    private static final String STANDARD_OUTPUT = "-";

    @Parameters(arity = "1..*", paramLabel = "DATA",
            description = "A table, NetCDF file or grid; several form a series.")
    private List<Path> files;

    @Option(names = "--at", paramLabel = "FILE", order = 1,
            description = "Predict at this file's rows. If it has the value column, scores are printed.")
    private Path at;

    @Option(names = "--grid", paramLabel = "NxM", order = 2, description = "Predict at the centres of so many cells.")
    private String grid;

    @Option(names = "--out", required = true, paramLabel = "FILE", order = 3,
            description = "The map: .csv, .csv.gz, .nc, .tif, .asc, .png or .svg; or - for standard output.")
    private Path output;

    @Option(names = "--epsg", paramLabel = "CODE", order = 4, description = "The reference system of a GeoTIFF.")
    private Integer epsg;

    @Mixin
    private DataOptions data;

    @Mixin
    private DesignOptions design;

    @Override
    int run(Families families, Supplier<Engine> engines) {
        if (at == null == (grid == null)) {
            throw new InputException("Say where to predict with one of --at FILE and --grid NxM.");
        }
        if (epsg != null && (epsg < 1024 || epsg > 32766)) {
            throw new InputException("--epsg must be a code from 1024 to 32766, but is " + epsg + ".");
        }
        LocatedStudy located = data.study(files, families, false);
        design.applyTo(located);
        MapFormat format = format(located);
        try (Engine engine = engines.get()) {
            Dataset dataset = new DatasetLoader(located, engine).load();
            Targets targets = at == null ? Targets.grid(dataset, Tuple.valueOf(grid))
                    : Targets.read(at, (FileData) located.study().getData(), dataset, engine);
            format.check(dataset.space(), targets.written());
            Forecast forecast = predict(located, dataset, targets, engine);
            Quantity quantity = dataset.quantity();
            write(format, new MapData(dataset.space(), targets.written(), forecast.layers(quantity.isLog()),
                    quantity.name(), quantity.unit(), epsg != null ? epsg : dataset.epsg() != 0 ? dataset.epsg()
                            : targets.epsg()), engine.progress());
            if (!output.toString().equals(STANDARD_OUTPUT)) {
                print(forecast, targets.readings().values(), quantity.isLog());
            }
        }
        return 0;
    }

    private MapFormat format(LocatedStudy located) {
        Studies.space(located.study()).names().stream().filter(Forecast.LAYERS::contains).forEach(name -> {
            throw new InputException("The input '" + name + "' has the name of a column of the map. Rename it.");
        });
        if (!output.toString().equals(STANDARD_OUTPUT)) {
            AtomicFile.requireWritable(output, Stream.of(located.inputs(), design.inputs(),
                    at == null ? List.<Path>of() : List.of(at)).flatMap(List::stream).toList());
        }
        return MapFormat.of(output, Stream.concat(MapFormat.ALL.stream(), Stream.of(new PictureMap())).toList());
    }

    private Forecast predict(LocatedStudy located, Dataset dataset, Targets targets, Engine engine) {
        Progress progress = engine.progress();
        Method method = design.method(located.study(), dataset);
        progress.note("readings: " + dataset.readings().size());
        Surveyor surveyor = new Surveyor(engine, dataset, new Designer(located, dataset, engine).design());
        Map<String, String> lines = surveyor.describe();
        if (method.id().equals(Exact.ID)) {
            lines.keySet().removeAll(List.of("areas", "support", "tolerance", "blend"));
        }
        lines.forEach((key, value) -> progress.note(key + ": " + value));
        progress.note("method: " + method.id() + ", on " + engine.backend().name());
        Calibration calibration = new CrossValidation(surveyor, method).calibrate();
        if (calibration != Calibration.NONE) {
            progress.note("calibrate: " + calibration.describe());
        }
        Forecast forecast = surveyor.replay(method, dataset, targets.readings(), "").calibrated(calibration);
        progress.note("jitter: " + Numbers.brief(engine.jitter()));
        return forecast;
    }

    private void write(MapFormat format, MapData map, Progress progress) {
        if (output.toString().equals(STANDARD_OUTPUT)) {
            new CsvMap().write(map, out());
        } else {
            AtomicFile.write(output, file -> format.write(map, file, output.toString()));
            progress.note("Wrote " + Numbers.count(map.targets().size(), "target") + " to " + output);
        }
    }
}
