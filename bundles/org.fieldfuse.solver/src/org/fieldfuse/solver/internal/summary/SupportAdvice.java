package org.fieldfuse.solver.internal.summary;

import java.util.Arrays;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;

/**
 * Points that would lower the loss of a transfer, if they were added to its source's support set.
 *
 * @param remaining the share of the loss that would be left, judged on the readings that were given
 */
public record SupportAdvice(Points points, double remaining) {
    /** A candidate whose variance is explained but for this share would add nothing but rounding error. */
    private static final double EXHAUSTED = 1e-8;

    /**
     * Takes up to {@code count} points from the readings and the target's set, one at a time. The loss is the norm of a
     * block of the covariance given S, and a point changes that covariance by rank one, so each gain is exact.
     */
    public static SupportAdvice of(SupportSet from, Points readings, Points target, int count) {
        GaussianProcess gp = from.gp();
        Points all = readings.plus(target);
        int size = all.size();
        int split = readings.size();
        double[] given = gp.covariance(all).minus(from.project(all).gram()).data();
        double floor = EXHAUSTED * gp.signalVariance(all);
        double before = squaredLoss(given, size, split);
        IntStream.Builder chosen = IntStream.builder();
        for (int step = 0; step < count; step++) {
            gp.engine().workers().checkCancelled();
            double[] gains = Vectors.of(size, j -> given[j * size + j] > floor ? gain(given, size, split, j) : 0);
            int best = Vectors.argMax(gains);
            if (!(gains[best] > EXHAUSTED * before)) {
                break;
            }
            chosen.add(best);
            double[] column = Arrays.copyOfRange(given, best * size, (best + 1) * size);
            for (int j = 0; j < size; j++) {
                for (int i = 0; i < size; i++) {
                    given[j * size + i] -= column[i] * column[j] / column[best];
                }
            }
        }
        return new SupportAdvice(all.select(chosen.build().toArray()),
                before > 0 ? Math.sqrt(squaredLoss(given, size, split) / before) : 1);
    }

    /** The block R has the readings as rows and the target's points as columns. */
    private static double squaredLoss(double[] given, int size, int split) {
        return IntStream.range(split, size).mapToDouble(t -> dot(given, t * size, t * size, split)).sum();
    }

    /** ‖R‖² − ‖R − b aᵀ / v‖², where the candidate has the variance v, and covariances b with D and a with S′. */
    private static double gain(double[] given, int size, int split, int candidate) {
        int column = candidate * size;
        double variance = given[column + candidate];
        double cross = 0;
        for (int t = split; t < size; t++) {
            cross += given[column + t] * dot(given, t * size, column, split);
        }
        return 2 * cross / variance - dot(given, column, column, split)
                * dot(given, column + split, column + split, size - split) / (variance * variance);
    }

    private static double dot(double[] values, int first, int second, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += values[first + i] * values[second + i];
        }
        return sum;
    }
}
