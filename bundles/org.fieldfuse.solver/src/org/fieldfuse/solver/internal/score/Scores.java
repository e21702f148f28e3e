package org.fieldfuse.solver.internal.score;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

import org.apache.commons.math3.special.Erf;
import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * How well predictions met what was then observed.
 *
 * @param intervalScore of the central 95% interval (Gneiting and Raftery, 2007)
 * @param coverage the share of observations inside that interval
 */
public record Scores(int count, double rmse, double mae, double crps, double intervalScore, double coverage) {
    /** The 97.5% point of the standard normal distribution. */
    public static final double Z95 = 1.959963984540054;
    private static final double PENALTY = 2 / 0.05;
    private static final int QUANTILES = 200;

    /** The scores of one prediction: its error, its CRPS, and its 95% interval. */
    private record Single(double error, double crps, double lower, double upper, double observed) {
    }

    /** For normal predictions of a reading. */
    public static Scores normal(double[] observed, double[] mean, double[] sd) {
        return of(observed.length, i -> {
            double error = observed[i] - mean[i];
            double z = error / sd[i];
            double crps = sd[i] == 0 ? Math.abs(error) : sd[i]
                    * (z * (2 * cdf(z) - 1) + Math.sqrt(2 / Math.PI) * Math.exp(-z * z / 2) - 1 / Math.sqrt(Math.PI));
            return new Single(error, crps, mean[i] - Z95 * sd[i], mean[i] + Z95 * sd[i], observed[i]);
        });
    }

    /** In the original units, for normal predictions of the logarithm. All arguments are logarithms. */
    public static Scores logNormal(double[] observed, double[] mean, double[] sd) {
        return of(observed.length, i -> {
            double y = Math.exp(observed[i]);
            double expected = Math.exp(mean[i] + sd[i] * sd[i] / 2);
            double z = (observed[i] - mean[i]) / sd[i];
            double crps = sd[i] == 0 ? Math.abs(y - expected)
                    : y * (2 * cdf(z) - 1) - 2 * expected * (cdf(z - sd[i]) + cdf(sd[i] / Math.sqrt(2)) - 1);
            return new Single(y - expected, crps, Math.exp(mean[i] - Z95 * sd[i]), Math.exp(mean[i] + Z95 * sd[i]), y);
        });
    }

    /**
     * In the original units, for normal predictions that a rising function takes there.
     *
     * @param expected the mean of each prediction in the original units
     */
    public static Scores through(DoubleUnaryOperator original, double[] observed, double[] mean, double[] sd,
            double[] expected) {
        double[] z = Vectors.of(QUANTILES, q -> quantile((q + 0.5) / QUANTILES));
        return of(observed.length, i -> {
            double y = original.applyAsDouble(observed[i]);
            // The CRPS is twice the mean of the quantiles' losses.
            double loss = 0;
            for (int q = 0; q < QUANTILES; q++) {
                double error = y - original.applyAsDouble(mean[i] + z[q] * sd[i]);
                loss += error * ((q + 0.5) / QUANTILES - (error < 0 ? 1 : 0));
            }
            return new Single(y - expected[i], 2 * loss / QUANTILES, original.applyAsDouble(mean[i] - Z95 * sd[i]),
                    original.applyAsDouble(mean[i] + Z95 * sd[i]), y);
        });
    }

    /** The standard normal distribution function. */
    public static double cdf(double z) {
        return Math.abs(z) > 40 ? Math.max(0, Math.signum(z)) : Erf.erfc(-z / Math.sqrt(2)) / 2;
    }

    /** Its inverse. */
    public static double quantile(double share) {
        return Math.sqrt(2) * Erf.erfInv(2 * share - 1);
    }

    private static Scores of(int count, IntFunction<Single> single) {
        double[] sums = new double[5];
        for (int i = 0; i < count; i++) {
            Single one = single.apply(i);
            double outside = Math.max(0, Math.max(one.lower() - one.observed(), one.observed() - one.upper()));
            sums[0] += one.error() * one.error();
            sums[1] += Math.abs(one.error());
            sums[2] += one.crps();
            sums[3] += one.upper() - one.lower() + PENALTY * outside;
            sums[4] += outside == 0 ? 1 : 0;
        }
        return new Scores(count, Math.sqrt(sums[0] / count), sums[1] / count, sums[2] / count, sums[3] / count,
                sums[4] / count);
    }
}
