package org.fieldfuse.solver.internal.screening;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.fieldfuse.solver.internal.algebra.Vectors;

/** Finds the rows of totals, means and the like that spreadsheets put under a table, or above it. */
public final class SummaryRows {
    private static final int MOST = 8;
    private static final int FEWEST_ABOVE = 6;
    /** A cell may be rounded by this share of its column's sd. */
    private static final double ROUNDING = 0.01;
    /** The first so many statistics are never a reading's own numbers, as a least or a median can be. */
    private static final int TELLING = 6;

    private SummaryRows() {
    }

    /** Among the rows from one to before another, those that give one statistic of the others in every column. */
    public static int[] find(double[][] columns, int from, int to) {
        int most = Math.min(MOST, to - from - FEWEST_ABOVE);
        if (most < 1) {
            return new int[0];
        }
        SummaryStatistics[] below = describe(columns, from, to - most);
        SummaryStatistics[] above = describe(columns, from + most, to);
        for (int count = most; count > 0; count--) {
            int[] last = IntStream.range(to - count, to).toArray();
            int[] first = IntStream.range(from, from + count).toArray();
            if (sumUp(last, columns, below, from, to - count)) {
                return last;
            }
            if (sumUp(first, columns, above, from + count, to)) {
                return first;
            }
            for (int c = 0; c < columns.length; c++) {
                below[c].addValue(columns[c][to - count]);
                above[c].addValue(columns[c][from + count - 1]);
            }
        }
        return new int[0];
    }

    private static SummaryStatistics[] describe(double[][] columns, int from, int to) {
        return Arrays.stream(columns).map(column -> {
            SummaryStatistics all = new SummaryStatistics();
            Arrays.stream(column, from, to).forEach(all::addValue);
            return all;
        }).toArray(SummaryStatistics[]::new);
    }

    private static boolean sumUp(int[] rows, double[][] columns, SummaryStatistics[] body, int from, int to) {
        List<IntToDoubleFunction> statistics = List.of(c -> body[c].getSum(), c -> body[c].getMean(),
                c -> body[c].getStandardDeviation(), c -> Math.sqrt(body[c].getPopulationVariance()),
                c -> body[c].getVariance(), c -> body[c].getN(), c -> body[c].getMin(), c -> body[c].getMax(),
                c -> Vectors.median(Arrays.copyOfRange(columns[c], from, to)));
        BiPredicate<Integer, IntToDoubleFunction> gives = (row, statistic) -> IntStream.range(0, columns.length)
                .allMatch(c -> Math.abs(columns[c][row] - statistic.applyAsDouble(c)) <= ROUNDING
                        * body[c].getStandardDeviation());
        return Arrays.stream(rows).anyMatch(row -> statistics.stream().limit(TELLING).anyMatch(s -> gives.test(row, s)))
                && Arrays.stream(rows).allMatch(row -> statistics.stream().anyMatch(s -> gives.test(row, s)));
    }
}
