package org.fieldfuse.study.internal.design;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.DoublePredicate;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.screening.Screening;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.Finding;
import org.fieldfuse.study.internal.data.ValueScale;

/** Notices a map that leaves the range which its readings plainly keep. */
public final class RangeWarning {
    private static final int FEWEST = 20;
    private static final int SAMPLE = 5000;
    /**
     * Readings are piled on a value if this share of them has it, and so many times as many as have those beside it.
     */
    private static final double PILE = 0.02;
    private static final int HIGHER = 4;
    /** They crowd against a round bound if this share of them lies within this share of their range from it. */
    private static final double CROWD = 0.15;
    private static final double NEAR = 0.05;
    /** A map leaves a range if this share of its means does, or of its intervals. */
    private static final double MEANS = 0.002;
    private static final double INTERVALS = 0.25;

    private RangeWarning() {
    }

    public static Optional<String> of(Dataset data, PredictedValues map) {
        ValueScale scale = data.quantity().scale();
        // A stuck sensor piles readings up too, and has its own warning.
        boolean isStuck = !data.findings().areDropped() && data.findings().all().stream().anyMatch(finding ->
                finding.kind() == Finding.Kind.STUCK);
        if (isStuck || scale.isAngle() || scale.isLimited() || data.origins() == null || data.readings()
                .size() < FEWEST) {
            return Optional.empty();
        }
        double[] all = Arrays.stream(data.readings().values()).map(scale::original).toArray();
        DoubleSummaryStatistics range = Arrays.stream(all).summaryStatistics();
        double[] some = Vectors.select(all, Sampling.scattered(all.length, SAMPLE));
        double[] means = Vectors.of(map.mean().length, i -> scale.mean(map.mean()[i], map.variance()[i]));
        String name = data.quantity().name();
        if (!scale.isLog() && range.getMin() > 0 && Screening.isSkewed(some) && !isPiled(some, range.getMin())) {
            double negative = share(means, mean -> mean < 0);
            double reaching = share(map.quantile(0.025, scale), low -> low < 0);
            if (negative > MEANS || reaching > INTERVALS) {
                return Optional.of("The readings of " + name + " are positive and vary by factors, but "
                        + (negative > MEANS ? Numbers.percent(negative) + " of the map is negative"
                        : Numbers.percent(reaching) + " of the map's intervals reach below zero")
                        + ". Model their logarithm, with --transform log.");
            }
        }
        ValueLimits kept = new ValueLimits(end(some, range.getMin(), range.getMin() >= 0 ? 0
                : Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY),
                end(some, range.getMax(), range.getMin() < 0 || range.getMax() > 100 ? Double.POSITIVE_INFINITY
                : range.getMax() <= 1 ? 1 : 100, Double.POSITIVE_INFINITY));
        double outside = share(means, mean -> mean < kept.lower() || mean > kept.upper());
        if (outside <= MEANS || range.getMin() == range.getMax()) {
            return Optional.empty();
        }
        String within = Double.isInfinite(kept.upper()) ? "never fall below " + Numbers.brief(kept.lower())
                : Double.isInfinite(kept.lower()) ? "never rise above " + Numbers.brief(kept.upper())
                : "keep between " + Numbers.brief(kept.lower()) + " and " + Numbers.brief(kept.upper());
        return Optional.of("The readings of " + name + " " + within + ", but " + Numbers.percent(outside)
                + " of the map goes beyond. If no value can, set its limits: --limits " + kept
                + " keeps the map within.");
    }

    /** The extreme reading if they pile up on it, or else a round bound that they crowd against, or else none. */
    private static double end(double[] values, double extreme, double round, double none) {
        double width = Vectors.quantile(values, 0.99) - Vectors.quantile(values, 0.01);
        return isPiled(values, extreme) ? Numbers.round(extreme, 12) : share(values, value -> Math.abs(value
                - round) <= NEAR * width) >= CROWD ? round : none;
    }

    private static boolean isPiled(double[] values, double extreme) {
        double pile = share(values, value -> value == extreme);
        double[] beside = Arrays.stream(values).map(value -> Math.abs(value - extreme)).filter(gap -> gap > 0)
                .distinct().sorted().limit(3).toArray();
        return pile >= Math.max(PILE, (double) HIGHER / values.length) && beside.length > 0
                && pile >= HIGHER * share(values, value -> value != extreme && Math.abs(value
                - extreme) <= beside[beside.length - 1]) / beside.length;
    }

    private static double share(double[] values, DoublePredicate counts) {
        return Arrays.stream(values).filter(counts).count() / (double) Math.max(1, values.length);
    }
}
