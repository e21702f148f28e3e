package org.fieldfuse.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

import org.fieldfuse.charts.internal.PictureMap;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.AtomicFile;
import org.fieldfuse.io.internal.write.CsvMap;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.io.internal.write.MapFormat;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.Tuple;
import org.fieldfuse.model.internal.study.Study;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.data.Quantity;
import org.fieldfuse.study.internal.data.Targets;
import org.fieldfuse.study.internal.design.PredictedValues;
import picocli.CommandLine.Option;

/** The options that say where to predict, and where the map goes. */
final class MapOptions {
    private static final String STANDARD_OUTPUT = "-";

    @Option(names = "--at", paramLabel = "FILE", order = 1,
            description = "Predict at this file's rows. If it has the value column, scores are printed.")
    private Path at;

    @Option(names = "--grid", paramLabel = "NxM", order = 2, description = "Predict at the centres of so many cells.")
    private String grid;

    @Option(names = "--out", paramLabel = "FILE", order = 3,
            description = "The map: .csv, .csv.gz, .nc, .tif, .asc, .png or .svg; or - for standard output.")
    private Path output;

    @Option(names = "--epsg", paramLabel = "CODE", order = 4, description = "The reference system of a GeoTIFF.")
    private Integer epsg;

    private MapFormat format;

    /** Checks what can be checked without the data. */
    void check() {
        if (output == null) {
            throw new InputException("Say where the map goes with --out FILE.");
        }
        if (at == null == (grid == null)) {
            throw new InputException("Say where to predict with one of --at FILE and --grid NxM.");
        }
        if (epsg != null && (epsg < 1024 || epsg > 32766)) {
            throw new InputException("--epsg must be a code from 1024 to 32766, but is " + epsg + ".");
        }
    }

    /** Checks that the map of a study can be written, and would overwrite none of these other files. */
    void check(Study study, List<Path> inputs) {
        Studies.space(study).names().stream().filter(PredictedValues.LAYERS::contains).forEach(name -> {
            throw new InputException("The input '" + name + "' has the name of a column of the map. Rename it.");
        });
        if (!isPiped()) {
            AtomicFile.requireWritable(output, Stream.concat(inputs.stream(), Stream.ofNullable(at)).toList());
        }
        format = MapFormat.of(output, Stream.concat(MapFormat.ALL.stream(), Stream.of(new PictureMap())).toList());
    }

    boolean isPiped() {
        return output.toString().equals(STANDARD_OUTPUT);
    }

    Targets targets(Study study, Dataset data, Engine engine) {
        Targets targets = at == null ? Targets.grid(data, Tuple.valueOf(grid))
                : Targets.read(at, DatasetLoader.source(study), data, engine);
        format.check(data.space(), targets.written());
        return targets;
    }

    /** Writes the map, and says what was written where. */
    String write(Dataset data, Targets targets, PredictedValues predicted, PrintWriter out) {
        Quantity quantity = data.quantity();
        MapData map = new MapData(data.space(), targets.written(), predicted.layers(quantity.isLog()), quantity.name(),
                quantity.unit(), epsg != null ? epsg : data.epsg() != 0 ? data.epsg() : targets.epsg());
        if (isPiped()) {
            new CsvMap().write(map, out);
        } else {
            AtomicFile.write(output, file -> format.write(map, file, output.toString()));
        }
        return "Wrote " + Numbers.count(map.targets().size(), "target") + " to "
                + (isPiped() ? "standard output" : output);
    }
}
