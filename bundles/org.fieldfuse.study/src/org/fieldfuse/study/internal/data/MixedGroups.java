package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Names;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.LeastSquares;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.screening.Groups;
import org.fieldfuse.study.internal.settings.Settings;

/** Stops a job whose readings an unused column splits into groups that do not belong in one map. */
final class MixedGroups {
    private static final int MOST_GROUPS = 30;
    private static final int MOST_READINGS = 4000;
    private static final int FIRST_LOOK = 1000;
    private static final int PIECE = 1 << 16;

    /** Passes differ by their sensors' errors, and agents have a check of their own. */
    private static final Pattern PASSES = Pattern.compile(
            "(?i)(track|pass|line|run|dive|flight|transect|leg|swath|orbit|lap)([ _.-]?(id|name|no|number))?");
    private static final Pattern QUALITY = Pattern.compile("(?i).*(flag|quality|qc|status).*");
    private static final Pattern ZONE = Pattern.compile("(?i).*zone.*");

    /** In metres: a column that is called zone holds those of UTM only if the eastings range over so much. */
    private static final double ACROSS_ZONES = 100_000;

    private final Settings settings;
    private final List<DataFile> files;
    private final Dataset data;
    private final Engine engine;

    /** For readings that were checked, from these files and perhaps further ones. */
    MixedGroups(Settings settings, List<DataFile> files, Dataset checked, Engine engine) {
        this.settings = settings;
        this.files = files;
        this.engine = engine;
        int[] file = checked.origins().file();
        int[] rows = IntStream.range(0, file.length).filter(row -> file[row] < files.size()).toArray();
        data = checked.select(Arrays.stream(Sampling.scattered(rows.length, MOST_READINGS)).map(i -> rows[i]).sorted()
                .toArray());
    }

    void require() {
        if (settings.checks().keepsAll() || data.scale().isVector() || data.readings().size() == 0) {
            return;
        }
        Column value = files.get(0).column(data.quantity().name());
        List<Column> candidates = UnusedColumns.of(settings.study(), files.get(0)).stream()
                .filter(column -> files.stream().allMatch(file -> file.find(column.name()).isPresent()))
                .filter(column -> value.coordinates().isEmpty() || column.coordinates().equals(value.coordinates())
                        && QUALITY.matcher(column.name()).matches())
                .filter(column -> !PASSES.matcher(column.name()).matches() && !ColumnRoles.namesAgents(column.name()))
                .toList();
        Lazy<Points> places = new Lazy<>(() -> data.space().measure(data.readings().points(), data.sample(0)
                .roughUnits()));
        Lazy<double[]> values = new Lazy<>(() -> LeastSquares.ordinary(MeanRule.parse("constant", data.space()),
                data.space(), data.readings()).residuals(data.readings()));
        cells(candidates).forEach((name, cells) -> {
            Map<String, List<Integer>> groups = IntStream.range(0, cells.length).boxed()
                    .collect(Collectors.groupingBy(row -> cells[row], TreeMap::new, Collectors.toList()));
            if (groups.size() > 1 && areZones(name, groups.keySet())) {
                throw refusal(name, groups, "holds several UTM zones, whose coordinates do not fit together",
                        "convert the places to one system");
            }
            if (groups.size() > 1 && groups.size() <= MOST_GROUPS && Groups.disagree(engine, places.get(), values.get(),
                    groups.values().stream().map(rows -> rows.stream().mapToInt(row -> row).toArray())
                            .toArray(int[][]::new))) {
                throw refusal(name, groups, "splits the readings into groups that plainly disagree at the same places",
                        "if the targets have it too, give each its own level with " + Remedy.COVARIATES.as(name));
            }
        });
    }

    private boolean areZones(String column, Set<String> names) {
        List<String> zones = names.stream().filter(name -> !name.isEmpty()).toList();
        return ZONE.matcher(column).matches() && !data.space().isGeographic()
                && data.readings().points().bounds().width(data.space().shownInputs()[0]) > ACROSS_ZONES
                && zones.stream().allMatch(name -> name.matches("(?i)\\D*(0?[1-9]|[1-5]\\d|60) ?[c-x]?"))
                && zones.stream().map(name -> name.replaceAll("\\D", "")).distinct().count() > 1;
    }

    private InputException refusal(String column, Map<String, List<Integer>> groups, String fault, String remedy) {
        String largest = Collections.max(groups.keySet(), Comparator.comparing(name -> groups.get(name).size()));
        return new InputException("The column " + column + " " + fault + ": " + Names.list(groups.entrySet().stream()
                .map(group -> (group.getKey().isEmpty() ? "empty" : group.getKey()) + " (" + Numbers.percent(group
                        .getValue().size() / (double) data.readings().size()) + ", " + data.quantity().name() + " near "
                        + Numbers.brief(Numbers.round(data.scale().original(Vectors.median(group.getValue().stream()
                                .mapToDouble(row -> data.readings().values()[row]).toArray())), 3)) + ")"))
                + ". Keep one, as with " + Remedy.WHERE.as(column + "=" + largest) + "; or " + remedy
                + ". If it has no "
                + "bearing on " + data.quantity().name() + ", add " + Remedy.IGNORE.as(column) + ".");
    }

    /** By column, its cell at each reading. Those whose first rows show many values are not read on. */
    private Map<String, String[]> cells(List<Column> columns) {
        List<String> beside = files.get(0).isGrid() ? data.origins().columns() : List.of();
        Function<Column.Type, List<String>> named = type -> columns.stream().filter(column -> column.type() == type)
                .map(Column::name).toList();
        Map<String, String[]> cells = new LinkedHashMap<>();
        List<String> texts = new ArrayList<>(named.apply(Column.Type.TEXT));
        try {
            cells.putAll(numbers(named.apply(Column.Type.NUMBER), beside));
        } catch (InputException ambiguousMark) {
            texts.addAll(named.apply(Column.Type.NUMBER));
        }
        texts.stream().filter(name -> first(beside, name).labelNames().size() <= MOST_GROUPS).forEach(name -> {
            String[] own = cells.computeIfAbsent(name, key -> blank());
            visit(beside, name, (table, row, reading) -> own[reading] = table.labelNames().get(table.labels()[row]));
        });
        return cells;
    }

    /** Columns of numbers take one pass together. */
    private Map<String, String[]> numbers(List<String> all, List<String> beside) {
        UnaryOperator<List<String>> query = names -> Stream.concat(names.stream(), beside.stream()).toList();
        double[][] start = all.isEmpty() ? new double[0][] : first(query.apply(all), null).numbers();
        List<String> few = IntStream.range(0, all.size()).filter(c -> Arrays.stream(start[c]).distinct()
                .count() <= MOST_GROUPS).mapToObj(all::get).toList();
        Map<String, String[]> cells = new LinkedHashMap<>();
        few.forEach(name -> cells.put(name, blank()));
        if (!few.isEmpty()) {
            visit(query.apply(few), null, (table, row, reading) -> IntStream.range(0, few.size())
                    .filter(c -> !Double.isNaN(table.numbers()[c][row]))
                    .forEach(c -> cells.get(few.get(c))[reading] = Numbers.exact(table.numbers()[c][row])));
        }
        return cells;
    }

    private String[] blank() {
        return Collections.nCopies(data.readings().size(), "").toArray(String[]::new);
    }

    @FunctionalInterface
    private interface Visitor {
        void take(Table table, int row, int reading);
    }

    private Table first(List<String> numbers, String label) {
        return Table.read(files.subList(0, 1), new Query(numbers, 0, label, List.of(), FIRST_LOOK, false), settings
                .source().options(), () -> { });
    }

    private void visit(List<String> numbers, String label, Visitor visitor) {
        Origins origins = data.origins();
        IntStream.range(0, origins.line().length).boxed().collect(Collectors.groupingBy(row -> origins.file()[row],
                Collectors.groupingBy(row -> origins.line()[row]))).forEach((file, byLine) -> Table.readInPieces(files
                        .get(file), new Query(numbers, 0, label, List.of(), Integer.MAX_VALUE, false), settings.source()
                                .options(), PIECE, table -> {
                                    engine.workers().checkCancelled();
                                    IntStream.range(0, table.size()).forEach(row -> byLine.getOrDefault(table
                                            .lines()[row], List.of()).forEach(reading -> visitor.take(table, row,
                                            reading)));
                                }));
    }
}
