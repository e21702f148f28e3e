package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoublePredicate;

import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.screening.Screening;

/** The range that some readings plainly keep, as rain stays above zero and a sensor below its ceiling. */
public final class PlainRange {
    public static final int FEWEST = 20;
    private static final int SAMPLE = 5000;
    /** Readings are piled on a value if this share of them has it, and so many times as many as those beside it. */
    private static final double PILE = 0.02;
    private static final int HIGHER = 4;
    /** They crowd against a round bound if this share of them lies within this share of their range from it. */
    private static final double CROWD = 0.15;
    private static final double NEAR = 0.05;
    /** A map leaves a range if this share of its means does, or of its intervals. */
    private static final double MEANS = 0.002;
    private static final double INTERVALS = 0.25;

    private final double[] some;
    private final DoubleSummaryStatistics range;

    /** Of values in their own units. */
    public PlainRange(double[] values) {
        some = Vectors.select(values, Sampling.scattered(values.length, SAMPLE));
        range = Arrays.stream(values).summaryStatistics();
    }

    /** Whether they are positive and vary by factors. */
    public boolean isSkewed() {
        return range.getMin() > 0 && Screening.isSkewed(some) && !isPiled(range.getMin());
    }

    /** The extremes on which they pile up, or else round bounds that they crowd against. */
    public ValueLimits limits() {
        double least = range.getMin();
        double most = range.getMax();
        return least == most ? ValueLimits.NONE : new ValueLimits(end(least, least >= 0 ? 0 : Double.NaN,
                Double.NEGATIVE_INFINITY), end(most, least < 0 || most > 100 ? Double.NaN : most <= 1 ? 1 : 100,
                Double.POSITIVE_INFINITY));
    }

    /** Whether a map goes beyond some limits, by its means. */
    public static boolean leaves(ValueLimits limits, double[] means) {
        return share(means, mean -> limits.clamp(mean) != mean && !Double.isNaN(mean)) > MEANS;
    }

    /** Whether a map goes below zero, by its means or by the lower ends of its intervals. */
    public static boolean goesNegative(double[] means, double[] lows) {
        return share(means, mean -> mean < 0) > MEANS || share(lows, low -> low < 0) > INTERVALS;
    }

    private double end(double extreme, double round, double none) {
        double width = Vectors.quantile(some, 0.99) - Vectors.quantile(some, 0.01);
        return isPiled(extreme) ? extreme : share(some, value -> Math.abs(value - round) <= NEAR * width) >= CROWD
                ? round : none;
    }

    private boolean isPiled(double extreme) {
        double pile = share(some, value -> value == extreme);
        double[] beside = Arrays.stream(some).map(value -> Math.abs(value - extreme)).filter(gap -> gap > 0)
                .distinct().sorted().limit(3).toArray();
        // Values of two or three classes are piled everywhere.
        return pile >= Math.max(PILE, (double) HIGHER / some.length) && beside.length == 3
                && 3 * pile >= HIGHER * share(some, value -> value != extreme
                        && Math.abs(value - extreme) <= beside[2]);
    }

    private static double share(double[] values, DoublePredicate counts) {
        return Arrays.stream(values).filter(counts).count() / (double) Math.max(1, values.length);
    }
}
