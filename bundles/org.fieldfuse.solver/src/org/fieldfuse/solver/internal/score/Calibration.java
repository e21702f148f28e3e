package org.fieldfuse.solver.internal.score;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.IntStream;

import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * Makes predicted intervals honest. Held-out errors are grouped by their predicted variance, since a model can be right
 * beside its readings and wrong in a gap; each group's factor makes its 95% intervals cover 95%.
 *
 * @param logVariances the middle of each group, rising
 * @param logFactors what a variance there is multiplied by
 */
public record Calibration(double[] logVariances, double[] logFactors) {
    /** Leaves variances as they are. */
    public static final Calibration NONE = new Calibration(new double[] {0}, new double[] {0});
    private static final int MOST_GROUPS = 6;
    private static final int GROUP_SIZE = 1000;
    /** With fewer errors than this the 95% point is too uncertain to improve on the model. */
    private static final int FEWEST = 100;
    private static final double LARGEST_LOG_FACTOR = Math.log(100);

    /** From the errors of held-out readings and the variances that were predicted for them. */
    public static Calibration fit(double[] errors, double[] variances) {
        int[] order = IntStream.range(0, errors.length).filter(i -> variances[i] > 0).boxed()
                .sorted(Comparator.comparingDouble(i -> variances[i])).mapToInt(Integer::intValue).toArray();
        if (order.length < FEWEST) {
            return NONE;
        }
        int groups = Math.max(1, Math.min(MOST_GROUPS, order.length / GROUP_SIZE));
        Calibration calibration = new Calibration(new double[groups], new double[groups]);
        for (int g = 0; g < groups; g++) {
            int[] group = Arrays.copyOfRange(order, order.length / groups * g,
                    g + 1 == groups ? order.length : order.length / groups * (g + 1));
            double[] sizes = Arrays.stream(group).mapToDouble(i -> Math.abs(errors[i]) / Math.sqrt(variances[i]))
                    .toArray();
            double logFactor = 2 * Math.log(new Percentile().evaluate(sizes, 95) / Scores.Z95);
            calibration.logVariances[g] = Math.log(variances[group[group.length / 2]]);
            calibration.logFactors[g] = Math.max(-LARGEST_LOG_FACTOR, Math.min(LARGEST_LOG_FACTOR, logFactor));
        }
        return calibration;
    }

    /** The factor for a predicted variance: linear in the logarithms between groups, and level beyond them. */
    public double factor(double variance) {
        double x = Math.log(variance);
        int above = 0;
        while (above < logVariances.length && logVariances[above] < x) {
            above++;
        }
        if (above == 0 || above == logVariances.length) {
            return Math.exp(logFactors[Math.max(0, above - 1)]);
        }
        double t = (x - logVariances[above - 1]) / (logVariances[above] - logVariances[above - 1]);
        return Math.exp((1 - t) * logFactors[above - 1] + t * logFactors[above]);
    }

    /** The least and the greatest factor on a standard deviation, as text. */
    public String describe() {
        DoubleSummaryStatistics factors = Arrays.stream(logFactors).map(f -> Math.exp(f / 2)).summaryStatistics();
        return String.format(Locale.ROOT, "standard deviations times %.2f to %.2f", factors.getMin(), factors.getMax());
    }
}
