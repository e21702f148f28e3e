package org.fieldfuse.solver.internal.screening;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;

/**
 * Finds the values that stand for no reading, such as -9999, or 0 for no signal. Equal faults vouch for each other, so
 * each value that recurs is judged as a whole, by the readings without it.
 */
public final class Codes {
    /** What loggers and file formats commonly write for a missing value. */
    private static final Pattern MARK = Pattern.compile("-?[0-9]?9{3,}(\\.9+|\\.25)?|-99(\\.9+)?|-?3276[78]|65535");
    private static final double HUGE = 1e20;
    private static final int MOST_CANDIDATES = 12;
    /** A value stands out if it is so many times as common as those beside it. */
    private static final int HIGHER = 4;
    private static final int BESIDE = 3;
    private static final int FEWEST_IN_A_PILE = 4;
    /** Or if it is among so many at either end, and beyond a gap of this share of the range of the rest. */
    private static final int ENDS = 4;
    private static final double GAP = 0.25;
    /** Fewer other values than this are classes, and tell nothing about what a field can be. */
    private static final int FEWEST_OTHERS = 7;

    private Codes() {
    }

    /** Whether a number is a common mark for a missing value. It can still be a reading. */
    public static boolean isMark(double number) {
        return Math.abs(number) >= HUGE || MARK.matcher(BigDecimal.valueOf(number).stripTrailingZeros().toPlainString())
                .matches();
    }

    /** With NaN for each extreme that is a common mark, and lies further from the other values than they range. */
    public static double[] withoutMarks(double[] values) {
        DoubleSummaryStatistics all = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double[] marks = DoubleStream.of(all.getMin(), all.getMax()).filter(end -> all.getCount() > 0 && isMark(end))
                .toArray();
        if (marks.length == 0) {
            return values;
        }
        DoubleSummaryStatistics rest = Arrays.stream(values).filter(value -> Double.isFinite(value)
                && value != marks[0] && value != marks[marks.length - 1]).summaryStatistics();
        double width = rest.getMax() - rest.getMin();
        return rest.getCount() < 2 ? values : Arrays.stream(values)
                .map(value -> value < rest.getMin() - width || value > rest.getMax() + width ? Double.NaN : value)
                .toArray();
    }

    /**
     * The rows of each.
     *
     * @param units a first guess at lengths
     * @param isLimit whether a value is known to recur for a good reason
     */
    public static List<int[]> find(Engine engine, Space space, Readings readings, double[] units,
            DoublePredicate isLimit) {
        double[] values = readings.values();
        double[] candidates = Arrays.stream(candidates(values)).filter(isLimit.negate()).sorted().toArray();
        if (candidates.length == 0) {
            // Few values cannot contradict a code, but a common mark still tells on itself.
            double[] known = withoutMarks(values);
            return IntStream.range(0, known == values ? 0 : known.length)
                    .filter(i -> Double.isNaN(known[i]) && !isLimit.test(values[i])).boxed()
                    .collect(Collectors.groupingBy(i -> values[i], TreeMap::new, Collectors.toList())).values().stream()
                    .map(rows -> rows.stream().mapToInt(row -> row).toArray()).toList();
        }
        int[][] rows = Sampling.group(Arrays.stream(values).mapToInt(value -> Math.max(-1,
                Arrays.binarySearch(candidates, value + 0.0)) + 1).toArray(), candidates.length + 1);
        Readings others = readings.select(rows[0]);
        return Screening.of(engine, space, others, units).stream().flatMap(screening -> Arrays.stream(rows).skip(1)
                .filter(own -> screening.refutes(values[own[0]], space.measure(readings.points()
                        .select(Arrays.stream(Sampling.scattered(own.length, Screening.PROBES_FOR_A_VALUE))
                                .map(i -> own[i]).toArray()), screening.units())))).toList();
    }

    /** The commonest of the values that stand out. */
    private static double[] candidates(double[] values) {
        double[] sorted = Arrays.stream(values).map(value -> value + 0.0).toArray();
        Arrays.sort(sorted);
        int[] starts = IntStream.rangeClosed(0, sorted.length)
                .filter(i -> i == 0 || i == sorted.length || sorted[i] != sorted[i - 1]).toArray();
        int size = starts.length - 1;
        if (size <= FEWEST_OTHERS) {
            return new double[0];
        }
        IntUnaryOperator count = v -> starts[v + 1] - starts[v];
        IntToDoubleFunction value = v -> sorted[starts[v]];
        int ends = Math.min(ENDS, size / ENDS);
        double gap = GAP * (value.applyAsDouble(size - 1 - ends) - value.applyAsDouble(ends));
        IntPredicate isApart = v -> v < ends && value.applyAsDouble(ends) - value.applyAsDouble(v) > gap
                || v >= size - ends && value.applyAsDouble(v) - value.applyAsDouble(size - 1 - ends) > gap;
        IntPredicate isPiled = v -> count.applyAsInt(v) >= FEWEST_IN_A_PILE && count.applyAsInt(v) >= HIGHER
                * Vectors.median(IntStream.rangeClosed(Math.max(0, v - BESIDE), Math.min(size - 1, v + BESIDE))
                        .filter(other -> other != v).mapToDouble(count::applyAsInt).toArray());
        return IntStream.range(0, size).filter(v -> isApart.test(v) && (count.applyAsInt(v) > 1
                || isMark(value.applyAsDouble(v))) || isPiled.test(v)).boxed()
                .sorted(Comparator.comparing((Integer v) -> !isApart.test(v)).thenComparing(v -> -count.applyAsInt(v)))
                .limit(Math.min(MOST_CANDIDATES, size - FEWEST_OTHERS)).mapToDouble(value::applyAsDouble).toArray();
    }
}
