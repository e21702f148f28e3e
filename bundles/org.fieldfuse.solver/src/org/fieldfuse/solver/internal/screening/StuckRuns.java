package org.fieldfuse.solver.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.learning.Sample;

/** Finds the stretches in which one sensor repeats a value for far longer than any sensor usually does. */
public final class StuckRuns {
    private static final int SHORTEST = 6;
    /** Coarse readings repeat by chance. A run must be so many times as long as this share of all runs are at most. */
    private static final int LONGER = 5;
    private static final double USUAL = 0.8;
    private static final int FEWEST_RUNS = 20;
    /** A flat stretch of the field is entered and left by the least step. A fault has a jump of so many at an end. */
    private static final double JUMP = 2.5;
    private static final int NEIGHBOURS = 4;

    /** Some rows of one value, which can be all of their sensor's. */
    private record Run(int[] rows, boolean isWhole, double jump) {
    }

    private StuckRuns() {
    }

    /** The rows of each stretch. A track has one sensor's rows, in order. */
    public static List<int[]> ofMovingSensors(Space space, Readings readings, int[][] tracks, DoublePredicate isLimit) {
        return find(space, readings, tracks, run -> isLimit.test(readings.values()[run[0]]));
    }

    /** The same for stations. One that stands still has nothing new to read, unless time passes. */
    public static List<int[]> ofStations(Space space, Readings readings, DoublePredicate isLimit) {
        int[][] stations = Stations.of(space, readings.points());
        boolean hasTime = space.axes().stream().anyMatch(Axis::isTime);
        Set<Integer> wholeLengths = Arrays.stream(stations).map(rows -> rows.length).collect(Collectors.toSet());
        return find(space, readings, stations, run -> isLimit.test(readings.values()[run[0]])
                || !hasTime && !wholeLengths.contains(run.length));
    }

    /** Some rows {@code mayRepeat} if they have a reason to be the same. */
    private static List<int[]> find(Space space, Readings readings, int[][] series, Predicate<int[]> mayRepeat) {
        double[] values = readings.values();
        Points points = readings.points();
        List<Run> candidates = new ArrayList<>();
        DoubleStream.Builder lengths = DoubleStream.builder();
        for (int[] rows : series) {
            for (int from = 0, to = 1; from < rows.length; to++) {
                double value = values[rows[from]];
                if (to == rows.length || values[rows[to]] != value) {
                    lengths.add(to - from);
                    if (to - from >= SHORTEST) {
                        candidates.add(new Run(Arrays.copyOfRange(rows, from, to), to - from == rows.length,
                                Math.max(Math.abs(values[rows[Math.max(0, from - 1)]] - value),
                                        Math.abs(values[rows[Math.min(to, rows.length - 1)]] - value))));
                    }
                    from = to;
                }
            }
        }
        double[] all = candidates.isEmpty() ? new double[0] : lengths.build().toArray();
        if (all.length < FEWEST_RUNS) {
            return List.of();
        }
        double longest = LONGER * Vectors.quantile(all, USUAL);
        double jump = JUMP * Resolution.of(values);
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        Lazy<Points> measured = new Lazy<>(() -> space.measure(points, new Sample(space, readings, null, points)
                .roughUnits()));
        Lazy<PointTree> tree = new Lazy<>(() -> new PointTree(measured.get()));
        return candidates.stream().filter(run -> run.rows.length > longest && (run.isWhole || run.jump > jump)
                && !mayRepeat.test(run.rows) && Stations.alike(points.select(run.rows), run.rows.length / 4).length == 0
                && !rests(run, values, range)
                && !isFlat(run.rows, values, measured.get(), tree.get())).map(Run::rows).toList();
    }

    /** Sensors rest on the least or the greatest value, as gauges do in dry weather, and any does at its ceiling. */
    private static boolean rests(Run run, double[] values, DoubleSummaryStatistics range) {
        double value = values[run.rows[0]];
        return (value == range.getMin() || value == range.getMax()) && (!run.isWhole
                || Arrays.stream(values).filter(other -> other == value).count() >= run.rows.length + SHORTEST);
    }

    /** Whether readings beside most of a run have its value too, as on a lake among hills. */
    private static boolean isFlat(int[] run, double[] values, Points places, PointTree tree) {
        BitSet own = new BitSet();
        Arrays.stream(run).forEach(own::set);
        int[] probes = Sampling.scattered(run.length, FEWEST_RUNS);
        return 2 * Arrays.stream(probes).filter(i -> Arrays.stream(tree.nearest(places.point(run[i]), NEIGHBOURS,
                other -> !own.get(other))).anyMatch(other -> values[other] == values[run[0]])).count() > probes.length;
    }
}
