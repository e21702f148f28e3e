package org.fieldfuse.solver.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the stretches in which one sensor repeats a value for far longer than any sensor usually does. */
public final class StuckRuns {
    /** The shortest that count: all of a sensor's readings, or a part of them. */
    private static final int SHORTEST_WHOLE = 6;
    private static final int SHORTEST_PART = 10;
    /** Coarse readings repeat by chance. A run must be so many times as long as this share of all runs are at most. */
    private static final int LONGER = 5;
    private static final double USUAL = 0.99;
    private static final int FEWEST_RUNS = 20;

    private StuckRuns() {
    }

    /**
     * The rows of each stretch.
     *
     * @param series for each sensor, its rows in the order in which it took them
     * @param mayRepeat whether some rows have a reason to be the same
     */
    public static List<int[]> find(int[][] series, double[] values, Predicate<int[]> mayRepeat) {
        List<int[]> candidates = new ArrayList<>();
        IntStream.Builder repeats = IntStream.builder();
        long runs = 0;
        for (int[] rows : series) {
            for (int from = 0, to = 1; from < rows.length; to++) {
                if (to == rows.length || values[rows[to]] != values[rows[from]]) {
                    runs++;
                    if (to - from >= (to - from == rows.length ? SHORTEST_WHOLE : SHORTEST_PART)) {
                        candidates.add(Arrays.copyOfRange(rows, from, to));
                    } else if (to - from > 1) {
                        repeats.add(to - from);
                    }
                    from = to;
                }
            }
        }
        if (candidates.isEmpty() || runs < FEWEST_RUNS) {
            return List.of();
        }
        // Long runs count towards what is usual only where more than a few sensors have them.
        boolean areCommon = candidates.size() > Math.max(2, series.length / 4);
        int[] lengths = IntStream.concat(repeats.build(), candidates.stream().filter(run -> areCommon)
                .mapToInt(run -> run.length)).sorted().toArray();
        int longer = (int) ((1 - USUAL) * runs);
        int usual = longer < lengths.length ? lengths[lengths.length - 1 - longer] : 1;
        Map<Double, Long> piles = piles(values);
        return candidates.stream().filter(run -> run.length > LONGER * usual
                && piles.getOrDefault(values[run[0]] + 0.0, 0L) < run.length + SHORTEST_WHOLE && !mayRepeat.test(run))
                .toList();
    }

    /** How often the least and the greatest value occur. Many sensors can rest there, as gauges do in dry weather. */
    private static Map<Double, Long> piles(double[] values) {
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        return DoubleStream.of(all.getMin(), all.getMax()).map(end -> end + 0.0).distinct().boxed()
                .collect(Collectors.toMap(end -> end, end -> Arrays.stream(values).filter(v -> v == end).count()));
    }
}
