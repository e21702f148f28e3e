package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.Extent;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Extents;
import org.fieldfuse.model.internal.Length;
import org.fieldfuse.study.MapRequest;

import picocli.CommandLine.Option;

/** The options that say where and what to predict. They take the place of what a study stores. */
final class TargetOptions {

    @Option(names = "--at", paramLabel = "FILE", order = 1,
            description = "Predict at this file's rows. If it has the value column, scores are printed.")
    private Path at;

    @Option(names = "--grid", paramLabel = "NxM", order = 2, description = "Predict at the centres of so many cells.")
    private String grid;

    @Option(names = "--cell-size", paramLabel = "SIZE", order = 2,
            description = "Predict on square cells of this size, such as 5m, 2km or 0.1deg. With no unit, in that of "
                    + "the inputs.")
    private String cellSize;

    @Option(names = "--extent", split = ",", paramLabel = "INPUT=FROM:TO", order = 2,
            description = "The range of the grid along an input, or one value, such as date=2018-04-10.")
    private Map<String, String> extent = new LinkedHashMap<>();

    @Option(names = "--layers", split = ",", paramLabel = "NAME", order = 3,
            description = "The columns or bands to write, such as mean,sd.")
    private List<String> layers = new ArrayList<>();

    @Option(names = "--exceed", split = ",", paramLabel = "VALUE", order = 3,
            description = "Also write the chance that a new reading lies above each value.")
    private List<String> thresholds = new ArrayList<>();

    @Option(names = "--quantiles", split = ",", paramLabel = "P", order = 3,
            description = "Also write these quantiles of a new reading, such as 0.1,0.9.")
    private List<String> quantiles = new ArrayList<>();

    @Option(names = "--epsg", paramLabel = "CODE", order = 4,
            description = "Labels the map with a code. See also --crs.")
    private Integer epsg;

    @Option(names = "--to-crs", paramLabel = "SYSTEM", order = 4,
            description = "Reproject the map, such as to EPSG:3857. --cell-size and --extent are then in its units.")
    private String toCrs;

    /** Where to predict may be left to the study. */
    MapRequest request(Study study) {
        if (Stream.of(at, grid, cellSize).filter(Objects::nonNull).count() > 1) {
            throw new InputException("Say where to predict with one of --at FILE, --grid NxM and --cell-size SIZE.");
        }
        if (grid != null && !Tuple.valueOf(grid).isCounts()) {
            throw new InputException("The grid needs a whole number from 1 up for each input, such as 50x50, but is "
                    + grid + ".");
        }
        MapRequest request = new MapRequest().exceed(numbers(thresholds, "--exceed"))
                .quantiles(numbers(quantiles, "--quantiles"));
        Optional.of(layers).filter(names -> !names.isEmpty()).ifPresent(names -> request.layers(names
                .toArray(String[]::new)));
        Optional.ofNullable(at).ifPresent(request::at);
        Optional.ofNullable(grid).map(text -> Tuple.valueOf(text).ints()).ifPresent(request::onGrid);
        Optional.ofNullable(cellSize).map(text -> Length.parse(text, "The cell size"))
                .ifPresent(length -> request.onCells(length.size(), length.unit()));
        ranges(extent, study, toCrs != null || study.getMap().getSystem() != null)
                .forEach(range -> request.extent(range.getInput(), range.getFrom(), range.getTo()));
        Optional.ofNullable(epsg).ifPresent(request::epsg);
        Optional.ofNullable(DataOptions.system(toCrs)).ifPresent(request::toCrs);
        return request;
    }

    /** The file of targets, if one is named. */
    List<Path> inputs() {
        return Stream.ofNullable(at).toList();
    }

    /** What --extent gave. */
    static List<Extent> ranges(Map<String, String> extent, Study study, boolean reprojected) {
        return extent.entrySet().stream().map(range -> Extents.parse(range.getKey(), range.getValue(), study,
                reprojected)).toList();
    }

    private static double[] numbers(List<String> texts, String option) {
        return texts.stream().mapToDouble(text -> Numbers.parse(text, option)).toArray();
    }
}
