package org.fieldfuse.io.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Names;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.Column;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.CoordinateName;
import org.fieldfuse.solver.internal.geometry.Space;

/** Some columns of a table that is joined, to be looked up by a name and a time. */
final class Partners {
    /** A log whose times lie within so many days of 1970 has times of day, and no date. */
    private static final double UNDATED = 30;

    private final DataFile file;
    private final Match match;
    private final Map<String, Integer> groups = new LinkedHashMap<>();
    private final int[][] members;
    private final double[] time;
    /** By column, its value for a group at a time. */
    private final List<Lookup> lookups = new ArrayList<>();
    private List<String> labels = List.of();

    @FunctionalInterface
    private interface Lookup {
        double at(int group, double when);
    }

    /** With the {@code label} after the numbers, if it is not null. */
    Partners(DataFile file, Match match, List<Column> numbers, Column label, ReadOptions options) {
        this.file = file;
        this.match = match;
        List<Column> places = Match.places(file);
        List<Column> read = Stream.of(numbers, places, match.clocks().stream().skip(1).toList()).flatMap(List::stream)
                .distinct().toList();
        Table table = all(read.stream().map(Column::name).toList(), match.name().orElse(null), options);
        Function<Column, double[]> cells = column -> table.numbers()[read.indexOf(column)];
        time = match.clocks().isEmpty() ? null : cells.apply(match.clocks().get(1));
        int[] groupOfLabel = table.labelNames().stream().map(Match::key)
                .mapToInt(name -> groups.computeIfAbsent(name, key -> groups.size())).toArray();
        members = Sampling.group(IntStream.range(0, table.size()).map(row -> table.labels() == null ? 0
                : groupOfLabel[table.labels()[row]]).toArray(), Math.max(1, groups.size()));
        if (time != null && !places.isEmpty()) {
            forgetNoFix(cells.apply(places.get(0)), cells.apply(places.get(1)));
        }
        numbers.forEach(column -> lookups.add(lookup(column, cells.apply(column), between(column,
                cells.apply(column)))));
        if (label != null) {
            Table texts = all(List.of(), label.name(), options);
            labels = texts.labelNames();
            lookups.add(lookup(label, Arrays.stream(texts.labels()).mapToDouble(id -> labels.get(id).isEmpty()
                    ? Double.NaN : id).toArray(), Timeline.Between.NEAREST));
        }
    }

    /** That of a name; -1 if it has none. */
    int group(String name) {
        return name.isEmpty() ? -1 : groups.getOrDefault(Match.key(name), -1);
    }

    double at(int column, int group, double when) {
        return group < 0 ? Double.NaN : lookups.get(column).at(group, when);
    }

    /** Null for NaN. */
    String label(double id) {
        return Double.isNaN(id) ? null : labels.get((int) id);
    }

    /** How many days lie between its times and a {@code date} of the other table, if it has times of day alone. */
    double daysBefore(double date) {
        double start = Arrays.stream(time).filter(Double::isFinite).findFirst().orElse(date);
        return match.clocks().get(1).type() == Column.Type.DATE && start >= 0 && start < UNDATED && date >= UNDATED
                ? Math.rint(date - start) : 0;
    }

    /** What it has, for a message. */
    String describe() {
        return time == null ? "Its " + match.name().orElseThrow() + " is " + Names.list(groups.keySet().stream())
                : "Its times go " + span(Arrays.stream(time).filter(Double::isFinite).summaryStatistics())
                        + ", and a gap of over " + Timeline.LONGEST_GAP + " usual steps is not bridged";
    }

    String span(DoubleSummaryStatistics times) {
        DoubleFunction<String> text = match.clocks().get(1).type() == Column.Type.DATE ? Dates::format : Numbers::exact;
        return times.getCount() == 0 ? "nowhere" : "from " + text.apply(times.getMin()) + " to "
                + text.apply(times.getMax());
    }

    private Table all(List<String> numbers, String label, ReadOptions options) {
        return Table.read(List.of(file), new Query(numbers, 0, label, List.of(), Integer.MAX_VALUE, false), options,
                () -> { });
    }

    /** A receiver with no fix may log 0, 0. */
    private static void forgetNoFix(double[] east, double[] north) {
        DoubleSummaryStatistics rest = IntStream.range(0, east.length).mapToDouble(row -> Math.abs(east[row])
                + Math.abs(north[row])).filter(size -> size > 0).summaryStatistics();
        for (int row = 0; row < east.length && rest.getMin() > rest.getMax() / 2; row++) {
            if (east[row] == 0 && north[row] == 0) {
                east[row] = Double.NaN;
                north[row] = Double.NaN;
            }
        }
    }

    /** Whole numbers that place nothing are flags or counts. */
    private static Timeline.Between between(Column column, double[] values) {
        if (CoordinateName.LONGITUDE.matches(column.name()) && Arrays.stream(values)
                .noneMatch(value -> Math.abs(value) > Space.FULL_CIRCLE)) {
            return Timeline.Between.ROUND_THE_EARTH;
        }
        return Stream.of(CoordinateName.values()).anyMatch(kind -> kind.matches(column.name())) || Arrays.stream(values)
                .anyMatch(value -> Math.abs(value % 1) > 0) ? Timeline.Between.STRAIGHT : Timeline.Between.NEAREST;
    }

    private Lookup lookup(Column column, double[] values, Timeline.Between between) {
        if (time != null) {
            List<Timeline> lines = Arrays.stream(members).map(rows -> new Timeline(rows, time, values, between))
                    .toList();
            return (group, when) -> lines.get(group).at(when);
        }
        List<double[]> distinct = Arrays.stream(members).map(rows -> Arrays.stream(Vectors.select(values, rows))
                .filter(Double::isFinite).distinct().toArray()).toList();
        return (group, when) -> {
            if (distinct.get(group).length > 1) {
                throw new InputException(file.path() + " has " + List.copyOf(groups.keySet()).get(group)
                        + " several times, and its rows differ in " + column.name() + ". Keep one of them.");
            }
            return distinct.get(group).length == 0 ? Double.NaN : distinct.get(group)[0];
        };
    }
}
