package org.fieldfuse.solver.internal.score;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

import org.apache.commons.math3.distribution.TDistribution;
import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * Makes predicted intervals honest, as far as held-out errors show that they are not. The errors are grouped by their
 * predicted variance, since a model can be right beside its readings and wrong in a gap.
 *
 * @param logVariances the middle of each group, rising
 * @param logFactors what a variance there is multiplied by, so that 95% intervals cover 95%
 * @param powers how far the variance there follows the local {@link Roughness}, from 0 to 1
 */
public record Calibration(double[] logVariances, double[] logFactors, double[] powers) implements Serializable {
    /** Leaves variances as they are. */
    public static final Calibration NONE = new Calibration(new double[1], new double[1], new double[1]);
    private static final int MOST_GROUPS = 6;
    private static final int GROUP_SIZE = 250;
    /** With fewer errors than this the 95% point is too uncertain to improve on the model. */
    private static final int FEWEST = 100;
    private static final double COVERAGE = 0.95;
    /** How fast the coverage of normal errors rises with the logarithm of the variance, at the 95% point. */
    private static final double COVERAGE_SLOPE = 0.1146;
    /**
     * A change within so many standard errors is not made, and one beyond them is made in part. Narrowing needs more:
     * it costs more if it is wrong, and held-out readings share errors with the others that new ones will not.
     */
    private static final double CHANCE_TO_WIDEN = 1;
    private static final double CHANCE_TO_NARROW = 3;
    private static final double CLEAR = 2;
    private static final int POWERS = 10;
    /**
     * A learned variance is itself uncertain, which Student's t allows for. With so many degrees of freedom for each
     * reading, intervals on simulated fields cover about 95% from five readings up.
     */
    private static final double FREEDOM_PER_READING = 0.65;
    private static final double LARGEST_LOG_FACTOR = Math.log(100);

    /** Allows for no more than that a model was learned from so many readings. */
    public static Calibration ofDoubt(int readings) {
        double point = new TDistribution(null, Math.max(2, FREEDOM_PER_READING * (readings - 1)))
                .inverseCumulativeProbability((1 + COVERAGE) / 2);
        return new Calibration(new double[1], new double[] {2 * Math.log(point / Scores.Z95)}, new double[1]);
    }

    /** What some errors ask for, in a model that was learned from so many {@code readings}. */
    public static Calibration fit(HeldOutErrors all, int readings) {
        double doubt = ofDoubt(readings).logFactors[0];
        HeldOutErrors held = all.select(IntStream.range(0, all.size()).filter(i -> all.variances()[i] > 0).toArray());
        if (held.size() < FEWEST) {
            return ofDoubt(readings);
        }
        int groups = (int) Math.max(1, Math.min(MOST_GROUPS, Arrays.stream(held.weights()).sum() / GROUP_SIZE));
        double[] edges = IntStream.rangeClosed(1, groups)
                .mapToDouble(g -> held.quantile(i -> held.variances()[i], 1.0001 * g / groups)).distinct().toArray();
        Calibration calibration = new Calibration(new double[edges.length], new double[edges.length],
                new double[edges.length]);
        for (int g = 0; g < edges.length; g++) {
            double from = g == 0 ? 0 : edges[g - 1];
            double to = edges[g];
            HeldOutErrors group = held.select(IntStream.range(0, held.size())
                    .filter(i -> held.variances()[i] > from && held.variances()[i] <= to).toArray());
            calibration.logVariances[g] = Math.log(group.quantile(i -> group.variances()[i], 0.5));
            calibration.powers[g] = power(group);
            calibration.logFactors[g] = logFactor(group, calibration.powers[g], doubt);
        }
        return calibration;
    }

    /** The power under which the errors are likeliest, if they are clearly likelier than with none. */
    private static double power(HeldOutErrors held) {
        double[] plain = losses(held, 0);
        List<HeldOutErrors.Estimate> gains = IntStream.rangeClosed(0, POWERS)
                .mapToObj(step -> losses(held, (double) step / POWERS))
                .map(losses -> held.mean(i -> plain[i] - losses[i])).toList();
        int best = Vectors.argMax(gains.stream().mapToDouble(HeldOutErrors.Estimate::value).toArray());
        return gains.get(best).score() > CLEAR ? (double) best / POWERS : 0;
    }

    /** Minus the log-likelihood of each error, under Laplace's distribution, which a few wild errors do not rule. */
    private static double[] losses(HeldOutErrors held, double power) {
        double[] sizes = sizes(held, power);
        double scale = Math.max(Double.MIN_NORMAL, held.mean(i -> sizes[i]).value());
        return Vectors.of(sizes.length, i -> Math.log(scale) + power * held.roughness()[i] / 2 + sizes[i] / scale);
    }

    private static double[] sizes(HeldOutErrors held, double power) {
        return Vectors.of(held.size(), i -> Math.abs(held.errors()[i])
                / Math.sqrt(held.variances()[i] * Math.exp(power * held.roughness()[i])));
    }

    /**
     * It is drawn towards the model's own, with its {@code doubt}, or else towards the one that fits the mean error.
     */
    private static double logFactor(HeldOutErrors held, double power, double doubt) {
        double[] sizes = sizes(held, power);
        double point = held.quantile(i -> sizes[i], COVERAGE);
        double error = Math.max(held.mean(i -> sizes[i] > point ? 1 : 0).error(),
                Math.sqrt(COVERAGE * (1 - COVERAGE) / sizes.length)) / COVERAGE_SLOPE;
        double neutral = power == 0 ? doubt : 2 * Math.log(held.mean(i -> sizes[i]).value() / Math.sqrt(2 / Math.PI));
        double change = Math.max(-LARGEST_LOG_FACTOR, Math.min(LARGEST_LOG_FACTOR, 2 * Math.log(point / Scores.Z95)))
                - neutral;
        double chance = error * (change > 0 ? CHANCE_TO_WIDEN : CHANCE_TO_NARROW);
        return neutral + (Math.abs(change) > chance ? change - chance * chance / change : 0);
    }

    public boolean followsRoughness() {
        return Arrays.stream(powers).anyMatch(power -> power > 0);
    }

    /** The factor for a predicted variance: linear in the logarithms between groups, and level beyond them. */
    public double factor(double variance, double roughness) {
        double x = Math.log(variance);
        int above = 0;
        while (above < logVariances.length && logVariances[above] < x) {
            above++;
        }
        int below = Math.max(0, above - 1);
        above = Math.min(above, logVariances.length - 1);
        double t = above == below ? 0 : (x - logVariances[below]) / (logVariances[above] - logVariances[below]);
        return Math.exp((1 - t) * (logFactors[below] + powers[below] * roughness)
                + t * (logFactors[above] + powers[above] * roughness));
    }

    /** The least and the greatest factor on a standard deviation, as text. */
    public String describe() {
        DoubleSummaryStatistics factors = Arrays.stream(logFactors).map(f -> Math.exp(f / 2)).summaryStatistics();
        return String.format(Locale.ROOT, "standard deviations times %.2f to %.2f%s", factors.getMin(),
                factors.getMax(), followsRoughness() ? ", and following the local roughness" : "");
    }
}
