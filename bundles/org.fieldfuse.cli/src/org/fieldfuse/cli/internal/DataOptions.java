package org.fieldfuse.cli.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.read.Mask;
import org.fieldfuse.model.AngleUnit;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.model.internal.Extents;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.JobListener;
import org.fieldfuse.study.StudyBuilder;

import picocli.CommandLine.Option;

/** The options that say what is in a data file. */
final class DataOptions {
    @Option(names = "--inputs", split = ",", paramLabel = "COLUMN", order = 10,
            description = "The columns that place a reading, such as lon,lat,date.")
    private List<String> inputs = new ArrayList<>();

    @Option(names = "--value", paramLabel = "COLUMN", order = 11, description = "The column to map.")
    private String value;

    @Option(names = "--agent", paramLabel = "COLUMN", order = 12,
            description = "Who took each reading, or none. Default: a column such as robot or sensor.")
    private String agent;

    @Option(names = "--time", paramLabel = "COLUMN", order = 13,
            description = "When agents took their readings. Default: the order of the rows.")
    private String time;

    @Option(names = "--noise-column", paramLabel = "COLUMN", order = 14,
            description = "Each reading's own noise variance, added to --noise.")
    private String noise;

    @Option(names = "--sd-column", paramLabel = "COLUMN", order = 14, description = "Or its own standard deviation.")
    private String sd;

    @Option(names = "--where", paramLabel = "CONDITION", order = 14,
            description = "Keep the rows that meet it, such as analyte=nitrate, flag=1,2 or 'speed>1'. May be "
                    + "repeated.")
    private List<String> conditions = new ArrayList<>();

    @Option(names = "--join", paramLabel = "FILE", order = 14,
            description = "Take columns from a table of sites, by their names, or from a GPS's log, by time.")
    private List<Path> joined = new ArrayList<>();

    @Option(names = "--ignore", split = ",", paramLabel = "COLUMN", order = 14,
            description = "Columns that have no bearing on the value, though they seem to split the readings.")
    private List<String> ignored = new ArrayList<>();

    @Option(names = "--covariates", split = ",", paramLabel = "NAME[=FILE]", order = 14,
            description = "Columns of the readings and the targets that help to predict the value, or rasters to "
                    + "sample at both. Add :category or :number to a name to say which it is.")
    private List<String> covariates = new ArrayList<>();

    @Option(names = "--planar", order = 15, description = "The inputs are not degrees, whatever their names.")
    private boolean planar;

    @Option(names = "--geographic", order = 16, description = "The inputs are longitude and latitude.")
    private boolean geographic;
    @Option(names = "--crs", paramLabel = "SYSTEM", order = 16,
            description = "Of readings whose file does not say: EPSG:28992, a PROJ string, WKT, or a .prj file.")
    private String crs;

    @Option(names = "--bounds", split = ",", paramLabel = "FROM:TO", order = 17,
            description = "The domain, input by input. Readings outside it are left out.")
    private List<String> bounds = new ArrayList<>();

    @Option(names = "--mask", paramLabel = "FILE", order = 18, description = "Polygons that cut the domain.")
    private Path mask;

    @Option(names = "--transform", paramLabel = "NAME", order = 19,
            description = "log to model the value's logarithm, angle for directions, vector to map them by their "
                    + "sine and cosine, or none. Default: chosen.")
    private ValueTransform transform;

    @Option(names = "--angle-unit", paramLabel = "NAME", order = 19,
            description = "Of directions: degrees, radians, gons or mils. Default: told from their range.")
    private AngleUnit angleUnit;

    @Option(names = "--missing", split = ",", paramLabel = "NUMBER", order = 20,
            description = "Numbers that stand for a missing value.")
    private List<String> missing = new ArrayList<>();

    @Option(names = "--decimal", paramLabel = "MARK", order = 21, description = "point or comma, if it is ambiguous.")
    private String decimal;

    @Option(names = "--date-order", paramLabel = "ORDER", order = 22, description = "dmy or mdy, if it is ambiguous.")
    private String dateOrder;

    @Option(names = "--encoding", paramLabel = "NAME", order = 23, description = "Of text, if names come out wrong.")
    private String encoding;

    @Option(names = "--sheet", paramLabel = "NAME", order = 24,
            description = "The sheet, the layer, or the file in a zip.")
    private String sheet;

    /** A study of these files. */
    LocatedStudy study(List<Path> files, Consumer<String> warn) {
        if (noise != null && sd != null) {
            throw new InputException("Give --noise-column or --sd-column, not both.");
        }
        if (planar && geographic) {
            throw new InputException("Give --planar or --geographic, not both.");
        }
        double[] marks = missing.stream().mapToDouble(text -> Numbers.parse(text, "--missing")).toArray();
        StudyBuilder builder = StudyBuilder.fromFiles(files.toArray(Path[]::new)).inputs(inputs.toArray(String[]::new))
                .value(value).agent(agent).time(time).noiseColumn(noise)
                .covariates(covariates.toArray(String[]::new)).mask(mask).crs(system(crs))
                .missing(marks).decimal(decimal).dateOrder(dateOrder)
                .encoding(encoding).sheet(sheet).where(conditions.toArray(String[]::new))
                .ignore(ignored.toArray(String[]::new));
        joined.forEach(builder::join);
        Optional.ofNullable(sd).ifPresent(builder::sdColumn);

        if (planar || geographic) {
            builder.geographic(geographic);
        }
        if (transform != null) {
            builder.transform(transform);
        }
        Optional.ofNullable(angleUnit).ifPresent(builder::angleUnit);
        LocatedStudy located = builder.build(new JobListener() {
            @Override
            public void warn(String message) {
                warn.accept(message);
            }
        });
        bound(located.study().getDomain().getInputs());
        return located;
    }

    /** A study of the bounds or the mask alone. Its inputs are x and y, or lon and lat, unless they are named. */
    LocatedStudy studyWithoutData() {
        Crs system = crs == null ? null : Crs.parse(system(crs));
        Boolean areDegrees = planar || geographic || system != null && system.isGeographic() ? Boolean.valueOf(!planar)
                : null;
        List<String> usual = Boolean.TRUE.equals(areDegrees) ? List.of("lon", "lat") : List.of("x", "y");
        List<String> names = inputs.isEmpty() ? usual : inputs;
        List<String> ranges = bounds;
        if (bounds.isEmpty() && mask != null) {
            Box box = Mask.read(mask, system).rings().stream().map(ring -> new Points(ring).bounds())
                    .reduce(Box::union).orElseThrow();
            ranges = IntStream.range(0, 2).mapToObj(d -> box.lower()[d] + ":" + box.upper()[d]).toList();
        }
        if (ranges.size() != names.size()) {
            throw new InputException("With no data, give a --mask, or --bounds with a range for each of "
                    + String.join(", ", names) + ".");
        }
        Map<String, String> named = new LinkedHashMap<>();
        for (int d = 0; d < names.size(); d++) {
            named.put(names.get(d), ranges.get(d));
        }
        LocatedStudy located = BlankStudy.of(named, Objects.requireNonNullElse(value, "value"), areDegrees);
        located.study().getDomain().setMaskPath(Objects.toString(mask, null));
        ((FileData) located.study().getData()).setCrs(system(crs));
        return located;
    }

    /** A reference system as it is typed, or as the .prj file that is named has it. */
    static String system(String typed) {
        if (typed == null || !typed.toLowerCase(Locale.ROOT).endsWith(".prj")) {
            return typed;
        }
        return FileErrors.reading(Path.of(typed), "a .prj file", () -> {
            FileErrors.requireSmall(Path.of(typed));
            return Files.readString(Path.of(typed), StandardCharsets.ISO_8859_1).strip();
        });
    }

    private void bound(List<Input> domain) {
        if (bounds.size() > domain.size()) {
            throw new InputException("--bounds has " + bounds.size() + " ranges, for "
                    + Numbers.count(domain.size(), "input") + ".");
        }
        for (int d = 0; d < bounds.size(); d++) {
            Input input = domain.get(d);
            String[] ends = Extents.ends(input, bounds.get(d));
            if (ends.length != 2) {
                throw new InputException("--bounds needs FROM:TO for " + input.getName() + ", but has '" + bounds.get(d)
                        + "'.");
            }
            input.setLower(ends[0].isBlank() ? null : Studies.coordinate(input, ends[0]));
            input.setUpper(ends[1].isBlank() ? null : Studies.coordinate(input, ends[1]));
        }
    }
}
