package org.fieldfuse.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.FieldMap;
import org.fieldfuse.io.internal.write.CsvMapWriter;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.internal.map.MapRequest;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where to predict, and where the map goes. */
final class MapOptions {
    private static final String STANDARD_OUTPUT = "-";

    @Option(names = "--at", paramLabel = "FILE", order = 1,
            description = "Predict at this file's rows. If it has the value column, scores are printed.")
    private Path at;

    @Option(names = "--grid", paramLabel = "NxM", order = 2, description = "Predict at the centres of so many cells.")
    private String grid;

    @Option(names = "--cell-size", paramLabel = "SIZE", order = 2,
            description = "Predict on square cells of this size, in the units of the inputs.")
    private Double cellSize;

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

    @Option(names = "--out", paramLabel = "FILE", order = 3,
            description = "The map: .csv, .csv.gz, .nc, .tif, .asc, .png or .svg; or - for standard output.")
    private Path output;

    @Option(names = "--epsg", paramLabel = "CODE", order = 4,
            description = "Labels the map with a code. See also --crs.")
    private Integer epsg;
    @Option(names = "--to-crs", paramLabel = "SYSTEM", order = 4,
            description = "Reproject the map, such as to EPSG:3857. --cell-size and --extent are then in its units.")
    private String toCrs;

    @Mixin
    private ForceOption force;

    /** Checks that the options go together. */
    void check() {
        if (output == null) {
            throw new InputException("Say where the map goes with --out FILE.");
        }
        if (Stream.of(at, grid, cellSize).filter(Objects::nonNull).count() != 1) {
            throw new InputException("Say where to predict with one of --at FILE, --grid NxM and --cell-size SIZE.");
        }
        if (grid != null && !Tuple.valueOf(grid).isCounts()) {
            throw new InputException("The grid needs a whole number from 1 up for each input, such as 50x50, but is "
                    + grid + ".");
        }
    }

    boolean isPiped() {
        return output.toString().equals(STANDARD_OUTPUT);
    }

    /** The job knows the study's own files. The map must not overwrite these {@code others} either. */
    PredictJob job(LocatedStudy study, List<Path> others) {
        PredictJob job = new PredictJob(study).layers(layers.toArray(String[]::new))
                .exceed(numbers(thresholds, "--exceed")).quantiles(numbers(quantiles, "--quantiles"));
        Optional.ofNullable(at).ifPresent(job::at);
        Optional.ofNullable(grid).map(text -> Tuple.valueOf(text).ints()).ifPresent(job::onGrid);
        Optional.ofNullable(cellSize).ifPresent(job::onCells);
        ranges(extent, study.study(), toCrs != null).forEach((input, ends) -> job.extent(input, ends[0], ends[1]));
        Optional.ofNullable(epsg).ifPresent(job::epsg);
        Optional.ofNullable(DataOptions.system(toCrs)).ifPresent(job::toCrs);
        if (!isPiped()) {
            guard(others).requireWritable(output);
            job.writeTo(output).force(force.isForced());
        }
        return job;
    }

    OutputGuard guard(List<Path> inputs) {
        return force.keeping(Stream.concat(inputs.stream(), Stream.ofNullable(at)).toList());
    }

    Path output() {
        return output;
    }

    /** For the maps of a live team, which must overwrite none of the {@code inputs}. */
    MapRequest request(Study study, List<Path> inputs) {
        MapRequest request = targets(study);
        if (!isPiped()) {
            request.writeTo(output);
        }
        request.check(study, guard(inputs));
        return request;
    }

    /** With no output. */
    MapRequest targets(Study study) {
        MapRequest request = new MapRequest();
        request.layers().choose(layers);
        request.layers().exceed(numbers(thresholds, "--exceed"));
        request.layers().quantiles(numbers(quantiles, "--quantiles"));
        Optional.ofNullable(at).ifPresent(request::at);
        Optional.ofNullable(grid).map(Tuple::valueOf).ifPresent(request::onGrid);
        Optional.ofNullable(cellSize).ifPresent(request::onCells);
        ranges(extent, study, toCrs != null).forEach((input, ends) -> request.extent(input, ends[0], ends[1]));
        Optional.ofNullable(epsg).ifPresent(request::epsg);
        Optional.ofNullable(DataOptions.system(toCrs)).ifPresent(request::toCrs);
        return request;
    }

    /** Prints the map if it goes to standard output, and says what was written where. */
    String finish(FieldMap map, PrintWriter out) {
        if (isPiped()) {
            new CsvMapWriter().write(MapData.of(map), out);
        }
        return "Wrote " + Numbers.count(map.size(), "target") + " to " + (isPiped() ? "standard output" : output);
    }

    private static double[] numbers(List<String> texts, String option) {
        return texts.stream().mapToDouble(text -> Numbers.parse(text, option)).toArray();
    }

    /** What --extent gave. A map that is {@code reprojected} has inputs that the study has not. */
    static Map<String, double[]> ranges(Map<String, String> extent, Study study, boolean reprojected) {
        Map<String, double[]> ranges = new LinkedHashMap<>();
        extent.forEach((name, text) -> {
            Input input = study.getDomain().getInputs().stream().filter(each -> each.getName().equalsIgnoreCase(name))
                    .findFirst().or(() -> Optional.of(Studies.input(name, InputKind.PLAIN, null, null))
                    .filter(other -> reprojected))
                    .orElseThrow(() -> new InputException("--extent names '" + name + "', and the inputs "
                            + "are " + String.join(", ", Studies.space(study).names()) + "."));
            String[] ends = DataOptions.ends(input, text);
            if (ends.length > 2) {
                throw new InputException("--extent needs FROM:TO or one value for " + name + ", but has '" + text
                        + "'.");
            }
            ranges.put(name, new double[] {Studies.coordinate(input, ends[0]),
                Studies.coordinate(input, ends[ends.length - 1])});
        });
        return ranges;
    }
}
