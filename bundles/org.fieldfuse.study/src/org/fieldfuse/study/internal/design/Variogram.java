package org.fieldfuse.study.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;

/**
 * Half the mean squared difference of residuals, for pairs of readings that lie apart mostly along one input.
 *
 * @param fitted what the covariance expects for the same pairs; NaN if there is no covariance
 */
public record Variogram(String input, double[] lags, double[] empirical, double[] fitted) {
    private static final int SAMPLE = 1500;
    private static final int BINS = 16;
    /** Pairs further apart than this share of the domain are few, and lie at its edges only. */
    private static final double LONGEST = 0.5;

    /** One for each input. The {@code gp} gives the mean, and the covariance too if it {@code isFitted}. */
    public static List<Variogram> of(Readings all, GaussianProcess gp, boolean isFitted) {
        Readings readings = all.select(Sampling.thin(all.points().indices(), SAMPLE, new Random(0)));
        double[] residuals = gp.trend().residuals(readings);
        Box bounds = readings.points().bounds();
        Points scaled = readings.points().scaled(bounds.lower(), bounds.units());
        Matrix covariance = gp.covariance(readings);
        // By input and bin: the number of pairs, and their sums of lags, of observed and of expected semivariances.
        double[][][] sums = new double[scaled.dimension()][BINS][4];
        double[] gaps = new double[scaled.dimension()];
        for (int i = 0; i < residuals.length; i++) {
            for (int j = 0; j < i; j++) {
                for (int d = 0; d < gaps.length; d++) {
                    gaps[d] = Math.abs(scaled.get(i, d) - scaled.get(j, d));
                }
                int input = Vectors.argMax(gaps);
                double lag = gaps[input];
                if (lag < LONGEST && Vectors.dot(gaps, gaps) <= lag * lag * (1 + gaps.length / 8.0)) {
                    Vectors.addMultiple(sums[input][(int) (Math.sqrt(lag / LONGEST) * BINS)], 1, new double[] {1,
                        lag * bounds.width(input), Math.pow(residuals[i] - residuals[j], 2) / 2,
                        (covariance.get(i, i) + covariance.get(j, j)) / 2 - covariance.get(i, j)});
                }
            }
        }
        return IntStream.range(0, gaps.length).mapToObj(d -> new Variogram(gp.space().names().get(d), means(sums[d], 1),
                means(sums[d], 2), Arrays.stream(means(sums[d], 3)).map(v -> isFitted ? v : Double.NaN).toArray()))
                .toList();
    }

    private static double[] means(double[][] bins, int which) {
        return Arrays.stream(bins).filter(bin -> bin[0] > 0).mapToDouble(bin -> bin[which] / bin[0]).toArray();
    }
}
