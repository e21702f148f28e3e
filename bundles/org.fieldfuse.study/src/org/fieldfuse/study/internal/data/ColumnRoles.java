package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Names;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.model.internal.CovariateSources;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.CoordinateName;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * Which columns of a file are what. Null, or no inputs, stands for a role that is still to be guessed or is not used.
 *
 * @param geographic whether two of the inputs are longitude and latitude
 */
public record ColumnRoles(List<String> inputs, String value, String agent, String time, String noise,
        List<String> covariates, Boolean geographic) {
    /** In place of a column, says that none names the agents. */
    public static final String NO_AGENT = "none";
    private static final String UNIT = "([ _.(\\[].*)?";
    private static final Pattern LONGITUDE = Pattern.compile("(?i)(decimal|nav_)?(lon|long|lng|longitude)" + UNIT);
    private static final Pattern LATITUDE = Pattern.compile("(?i)(decimal|nav_)?(lat|latitude)" + UNIT);
    private static final Pattern PLANAR = Pattern.compile("(?i)([xy](location|coord)?|easting|northing)" + UNIT);
    private static final Pattern TIME = Pattern.compile("(?i)(t|time|timestamp|day|date|year|month|season)" + UNIT);
    private static final Pattern INDEX = Pattern.compile("(?i)#|id|index|fid|ogc_fid|objectid|row|no|record|scan|flag"
            + "|.*header.seq|agent|robot|run|track|station|site");
    private static final Pattern AGENT = Pattern.compile("(?i)who|(agent|robot|sensor|device|vehicle|drone|rover|uav"
            + "|auv|glider|logger|node|platform|instrument)([ _.-]?(id|name|no))?");
    /** What may place readings, though it is no name of a map's coordinate. A table with no header has the last. */
    private static final Pattern PLACE_LIKE =
            Pattern.compile("(?i)([xyzs]\\d?|[ij]|col(umn)?|east|north|along|across|depth"
            + "|height|altitude|pressure|dist(ance)?|chainage|km|position|offset|column\\d+)" + UNIT);
    private static final Pattern SD = Pattern.compile("(?i)(.*[ _.-])?(sd|se|std|stdev|stddev|std_?dev|sigma|stderr|err"
            + "|error|unc|uncertainty)" + "( ?[(\\[].*)?|(sd|se|std|sigma)_.*");
    private static final int MOST_UNNAMED_INPUTS = 3;
    private static final int READINGS_PER_AGENT = 4;
    /** So small a share of rows outside the range of degrees are mistakes to report, not a sign of other units. */
    private static final double MOST_STRAYS = 0.25;
    private static final int ROWS_FOR_RANGE = 100_000;

    /** Whether a column's name says that it tells who took each reading. */
    public static boolean namesAgents(String column) {
        return AGENT.matcher(column.strip()).matches();
    }

    /** The roles that a study's data name already. */
    public static ColumnRoles of(FileData data, List<String> inputs, Boolean geographic) {
        return new ColumnRoles(inputs, data.getValueColumn(), data.getAgentColumn(), data.getTimeColumn(),
                data.getNoiseColumn(), data.getCovariates().stream().map(CovariateSources::text).toList(),
                geographic);
    }

    /** Fills in the inputs and the value, with the file's own spelling of every name, or says what must be named. */
    public ColumnRoles guess(List<DataFile> files, ReadOptions options) {
        DataFile file = files.get(0);
        List<Column> variables = file.variables();
        List<String> found = inputs.stream().map(name -> numeric(file, name)).toList();
        String measured = value == null ? null : numeric(file, value);
        if (!variables.isEmpty()) {
            measured = measured != null ? measured : only(file, values(file, variables), "variables");
            found = !found.isEmpty() ? found : file.column(measured).coordinates().stream().map(file::column)
                    .filter(c -> !file.hasOneValue(c) || files.size() > 1 && (c.type() == Column.Type.DATE
                    || differs(files, c, options)))
                    .map(Column::name)
                    .toList();
        } else {
            found = !found.isEmpty() ? found : withVertical(guessInputs(file), file, options);
            requireInputs(found, file);
            measured = measured != null ? measured : only(file, values(file, free(file, found)), "columns of numbers");
        }
        requireInputs(found, file);
        return new ColumnRoles(found, measured, agent == null ? null : file.column(agent).name(),
                time == null ? null : numeric(file, time), noise == null ? null : numeric(file, noise), covariates,
                geographic);
    }

    /** Fails if a column that is to hold variances has the name of an sd. */
    public static void requireVariances(String column) {
        if (SD.matcher(column).matches()) {
            throw new InputException("The noise column must hold variances, and " + column
                    + " is named like a standard "
                    + "deviation. Give it as " + Remedy.SD_COLUMN.as(column) + ", or rename it.");
        }
    }

    private static void requireInputs(List<String> found, DataFile file) {
        if (found.isEmpty()) {
            throw new InputException("Cannot tell which columns of " + file.path() + " are the inputs. It has "
                    + file.names() + ". Name them with " + Remedy.INPUTS + ", or if another table has the places, give "
                    + "it with " + Remedy.JOIN + ".");
        }
    }

    /** With the first unused column that names robots, sensors or devices as the agent. */
    public ColumnRoles withPlainAgent(List<DataFile> files, ReadOptions options) {
        DataFile file = files.get(0);
        return file.columns().stream().filter(column -> !file.isGrid() && namesAgents(column.name())
                && !uses(column, file) && files.stream().allMatch(each -> each.find(column.name()).isPresent()))
                .map(Column::name).filter(name -> {
                    Table some = Table.read(files, new Query(List.of(), 0, name, List.of(), ROWS_FOR_RANGE, false),
                            options, () -> { });
                    long names = some.labelNames().stream().filter(label -> !label.isEmpty()).count();
                    return names > 1 && names <= some.size() / READINGS_PER_AGENT;
                }).findFirst().map(name -> new ColumnRoles(inputs, value, name, time, noise, covariates, geographic))
                .orElse(this);
    }

    /** Whether a coordinate that has one value in each file, as a station's has, changes between them. */
    private static boolean differs(List<DataFile> files, Column column, ReadOptions options) {
        return files.stream().allMatch(file -> file.find(column.name()).isPresent())
                && files.stream().flatMapToDouble(file -> Arrays.stream(Table.read(List.of(file),
                        new Query(List.of(column.name()), 1, null, List.of(), 1), options, () -> { }).numbers()[0]))
                        .distinct().count() > 1;
    }

    /** As {@link #guess}, but where several columns could be the value it takes the last. */
    private ColumnRoles guessFreely(List<DataFile> files, ReadOptions options) {
        DataFile file = files.get(0);
        List<Column> variables = file.variables();
        List<Column> candidates = !variables.isEmpty() ? variables
                : free(file, inputs.isEmpty() ? guessInputs(file) : inputs);
        String last = value != null || candidates.isEmpty() ? value : candidates.get(candidates.size() - 1).name();
        return new ColumnRoles(inputs, last, agent, time, noise, covariates, geographic).guess(files, options);
    }

    /** As {@link #guess}, but it leaves open what it cannot tell. */
    public ColumnRoles guessWhatIsPlain(DataFile file, ReadOptions options) {
        try {
            return guess(List.of(file), options);
        } catch (InputException severalValues) {
            try {
                return new ColumnRoles(guessFreely(List.of(file), options).inputs, null, agent, time, noise, covariates,
                        geographic);
            } catch (InputException noInputs) {
                return this;
            }
        }
    }

    /** Writes complete roles into a study whose data are this file. */
    public void applyTo(Study study, DataFile file, ReadOptions options) {
        FileData data = (FileData) study.getData();
        data.setValueColumn(value);
        data.setAgentColumn(agent);
        data.setTimeColumn(time);
        data.setNoiseColumn(noise);
        if (study.getCovariance().getTransform() == ValueTransform.NONE && study.getChecks().getLimits() == null
                && Angles.areIn(file, value, options)) {
            study.getCovariance().setTransform(ValueTransform.ANGLE);
        }
        List<String> angles = Boolean.FALSE.equals(geographic) ? List.of() : angles(file, options);
        study.getDomain().getInputs().clear();
        for (String name : inputs) {
            study.getDomain().getInputs().add(Studies.input(name, kind(file.column(name), angles), null, null));
        }
    }

    private InputKind kind(Column input, List<String> angles) {
        if (angles.contains(input.name())) {
            return angles.indexOf(input.name()) == 0 ? InputKind.LONGITUDE : InputKind.LATITUDE;
        }
        if (input.type() == Column.Type.DATE) {
            return InputKind.DATE;
        }
        return TIME.matcher(input.name()).matches() && inputs.size() > 1 ? InputKind.TIME : InputKind.PLAIN;
    }

    /** The longitude and the latitude, or nothing. Names or units suggest them, and their ranges must agree. */
    private List<String> angles(DataFile file, ReadOptions options) {
        List<String> named = Stream.of(angle(file, CoordinateName.LONGITUDE, LONGITUDE, "degrees?_?e(ast)?"),
                angle(file, CoordinateName.LATITUDE, LATITUDE, "degrees?_?n(orth)?")).flatMap(Optional::stream)
                .toList();
        if (geographic != null && inputs.size() < 2) {
            throw new InputException(Remedy.GEOGRAPHIC + " needs two inputs, for longitude and latitude.");
        }
        if (geographic != null) {
            return named.size() == 2 ? named : Arrays.stream(new Space(inputs.stream()
                    .map(name -> new Axis(name, file.column(name).type() == Column.Type.DATE ? Axis.Kind.DATE
                    : Axis.Kind.PLAIN)).toList())
                    .shownInputs()).mapToObj(inputs::get).toList();
        }
        if (named.size() < 2) {
            return List.of();
        }
        double[][] first = Table.read(List.of(file), new Query(named, 2, null, List.of(), ROWS_FOR_RANGE), options,
                () -> { }).numbers();
        long strays = IntStream.range(0, first[0].length).filter(i -> Math.abs(first[0][i]) > 2 * Space.FULL_CIRCLE
                || Math.abs(first[1][i]) > Space.FULL_CIRCLE / 4).count();
        boolean areDegrees = strays <= MOST_STRAYS * first[0].length;
        if (!areDegrees && options.geographic() == null) {
            throw new InputException("In " + file.path() + ", " + named.get(0) + " and " + named.get(1) + " are near "
                    + Numbers.exact(Vectors.median(first[0])) + " and " + Numbers.exact(Vectors.median(first[1]))
                    + ", which are no degrees. If they lie in a plane, add " + Remedy.PLANAR
                    + ". If they are degrees and "
                    + "minutes, as in 4759.8, add " + Remedy.GEOGRAPHIC + ". Otherwise convert them to decimal "
                    + "degrees.");
        }
        return areDegrees ? named : List.of();
    }

    private Optional<String> angle(DataFile file, CoordinateName kind, Pattern name, String unit) {
        return inputs.stream().filter(input -> kind.matches(input) || name.matcher(input).matches()
                || file.column(input).unit().toLowerCase(Locale.ROOT).matches(unit)).findFirst();
    }

    private List<String> guessInputs(DataFile file) {
        List<Column> free = free(file, List.of());
        List<Column> places = places(file, free);
        if (places.isEmpty()) {
            List<Column> rest = value == null && !free.isEmpty() ? free.subList(0, free.size() - 1) : free;
            return rest.size() <= MOST_UNNAMED_INPUTS && rest.stream().allMatch(column ->
                    column.type() == Column.Type.DATE
                    || !matching(List.of(column), PLACE_LIKE, TIME).isEmpty()) ? rest.stream().map(Column::name)
                    .toList() : List.of();
        }
        // In a log of agents a plain time column more often orders the readings than changes the field.
        Stream<Column> times = free.stream().filter(column -> !file.isJoined(column)).filter(column ->
                column.type() == Column.Type.DATE || agent == null
                && TIME.matcher(column.name()).matches() && free.size() == (value == null ? 4 : 3)).limit(1);
        return Stream.concat(places.stream(), times).map(Column::name).toList();
    }

    /** Those that the format marks; or else one pair whose names are plain; or else any whose names begin so. */
    private static List<Column> places(DataFile file, List<Column> free) {
        BiFunction<CoordinateName, CoordinateName, List<Column>> pair = (east, north) -> Stream.of(east, north)
                .flatMap(kind -> free.stream().filter(column -> kind.matches(column.name()))
                .min(Comparator.comparingInt(column -> column.name().length())).stream())
                .distinct().sorted(Comparator.comparingInt(free::indexOf)).toList();
        return Stream.of(file.georeferences().stream().limit(1).flatMap(plane -> plane.names().stream())
                .map(file::column).toList(),
                pair.apply(CoordinateName.EASTING, CoordinateName.NORTHING).stream().filter(column -> !column.name()
                .matches("(?i)east|north")).toList(),
                pair.apply(CoordinateName.LONGITUDE, CoordinateName.LATITUDE), matching(free, LONGITUDE, LATITUDE))
                .filter(found -> found.size() == 2).findFirst().orElse(matching(free, PLANAR));
    }

    /** A column that could be the value is no input. */
    private List<String> withVertical(List<String> found, DataFile file, ReadOptions options) {
        List<Column> rest = free(file, found).stream().filter(column -> column.type() == Column.Type.NUMBER).toList();
        return found.isEmpty() || value == null && rest.size() < 2 ? found : Stream.concat(found.stream(),
                VerticalColumns
                .among(rest.stream().filter(column -> !file.isJoined(column)).toList(), file, options)
                .filter(name -> value != null || !VerticalColumns.couldBeMapped(name, found, file, options)).stream())
                .toList();
    }

    /** The input that {@link #guess} added to those which a file's names alone make plain. */
    public Optional<String> vertical(ColumnRoles guessed, DataFile file) {
        boolean isTable = file.column(guessed.value).coordinates().isEmpty();
        return !inputs.isEmpty() || !isTable ? Optional.empty() : guessed.inputs.stream().filter(name ->
                !guessInputs(file).contains(name)).findFirst();
    }

    boolean uses(Column column, DataFile file) {
        return Stream.of(Arrays.asList(value, agent, time, noise), inputs, covariates.stream()
                .map(text -> CovariateSources.parse(text).getName()).toList())
                .flatMap(List::stream).filter(Objects::nonNull).anyMatch(name -> name.equalsIgnoreCase(column.name())
                || file.find(name).equals(Optional.of(column)));
    }

    /** The columns of numbers that have no role yet. */
    private List<Column> free(DataFile file, List<String> taken) {
        return file.columns().stream().filter(column -> column.type() != Column.Type.TEXT
                && !INDEX.matcher(column.name()).matches() && !file.isEmpty(column) && !uses(column, file)
                && !file.clock().equals(Optional.of(column.name()))
                && taken.stream()
                .noneMatch(column.name()::equalsIgnoreCase)).toList();
    }

    /** A date, a column called sensor, or one of a table that is joined, is the value only if no other can be. */
    private static List<Column> values(DataFile file, List<Column> free) {
        List<Column> others = free.stream().filter(column -> !namesAgents(column.name()) && !file.isJoined(column)
                && column.type() != Column.Type.DATE)
                .toList();
        return others.isEmpty() ? free : others;
    }

    private static List<Column> matching(List<Column> columns, Pattern... patterns) {
        return columns.stream().filter(c -> Arrays.stream(patterns).anyMatch(p -> p.matcher(c.name()).matches()))
                .toList();
    }

    private static String only(DataFile file, List<Column> candidates, String what) {
        if (candidates.size() != 1) {
            throw new InputException(candidates.isEmpty()
                    ? file.path() + " has no column of numbers left for the value. It has " + names(file.columns())
                    + "."
                            + file.columns().stream().filter(file::isEmpty).limit(1).map(empty -> " " + empty.name()
                            + " is empty.").collect(Collectors.joining())
                    : file.path() + " has several " + what + ": " + names(candidates) + ". Choose one with "
                    + Remedy.VALUE + ".");
        }
        return candidates.get(0).name();
    }

    private static String numeric(DataFile file, String name) {
        Column column = file.find(name).orElseThrow(() -> new InputException(file.path() + " has no column '" + name
                + "'. It has " + file.names() + "." + (file.isGrid() || file.columns().stream()
                .anyMatch(file::isJoined) ? ""
                        : " If another table has it, give that with " + Remedy.JOIN + ".")));
        if (column.type() == Column.Type.TEXT) {
            throw new InputException("The column '" + column.name() + "' of " + file.path()
                    + " holds text, not numbers or dates.");
        }
        return column.name();
    }

    private static String names(List<Column> columns) {
        return Names.list(columns.stream().map(Column::name));
    }
}
