package org.fieldfuse.solver.internal.screening;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.parallel.Workers;

/**
 * Gives readings whose errors have heavy tails a further noise: r² - 4s², where r is what a reading differs by from
 * what its neighbours expect, and s is the usual size of that. It is tried on held-out readings first, so that clean
 * data and rough fields stay as they are.
 */
final class Weights {
    private static final int FEWEST = 60;
    private static final int ROUNDS = 3;
    private static final double FREE_SDS = 2;
    /** The neighbours' own noise as a share of their sill, while weights are found. */
    private static final double NOISE = 0.05;
    /** Held-out readings are predicted with each of these, and the best stands for what a learned noise would do. */
    private static final double[] NOISES = {0.01, 0.1, 1};
    /** The trial takes so many compact patches of so many readings. */
    private static final int PATCHES = 8;
    private static final int PATCH = 300;
    private static final int FOLDS = 5;
    /** It is not worth making unless this share of the readings lie so many sds out. */
    private static final double TAIL = 0.01;
    private static final double TAIL_SDS = 4;
    /** Absolute errors must fall by this share of a usual one, and by so many standard errors. */
    private static final double GAIN = 0.1;
    private static final double SURE = 3;

    private final Workers workers;
    private final LocalKriging kriging;
    private final double[] values;
    private final IntPredicate isKnown;
    private final List<int[]> near;
    /** Each reading's further noise, in the values' units and as a share of its neighbours' sill. */
    private final double[] further;
    private final double[] shares;
    private double tail;

    private Weights(Workers workers, LocalKriging kriging, double[] values, IntPredicate isKnown) {
        this.workers = workers;
        this.kriging = kriging;
        this.values = values;
        this.isKnown = isKnown;
        near = workers.map(values.length, row -> kriging.neighbours(row, isKnown));
        further = new double[values.length];
        shares = new double[values.length];
    }

    /** Nothing if weights do not help. */
    static Optional<double[]> find(Engine engine, LocalKriging kriging, double[] values) {
        if (values.length < FEWEST) {
            return Optional.empty();
        }
        List<int[]> patches = kriging.groups(PATCH);
        int[] rows = Arrays.stream(Sampling.scattered(patches.size(), PATCHES)).flatMap(p -> Arrays.stream(patches
                .get(p))).sorted().toArray();
        return helps(engine.workers(), new LocalKriging(engine, kriging.places().select(rows)), Vectors.select(values,
                rows))
                ? Optional.of(new Weights(engine.workers(), kriging, values, row -> true).improved(ROUNDS).further)
                : Optional.empty();
    }

    private static boolean helps(Workers workers, LocalKriging kriging, double[] values) {
        int[] fold = Arrays.stream(Sampling.choose(values.length, values.length, Sampling.stream(0, "weights", 0)))
                .map(rank -> rank % FOLDS).toArray();
        double[][] plain = new double[NOISES.length][values.length];
        double[][] weighted = new double[NOISES.length][values.length];
        for (int f = 0; f < FOLDS; f++) {
            int held = f;
            Weights weights = new Weights(workers, kriging, values, row -> fold[row] != held).improved(1);
            if (f == 0 && weights.tail < TAIL) {
                return false;
            }
            weights.improved(ROUNDS - 1).score(plain, weighted);
            // Most readings are judged by the first fold alone, which shows no gain.
            int[] done = IntStream.range(0, values.length).filter(row -> fold[row] <= held).toArray();
            if (!gains(plain, weighted, done, f + 1 == FOLDS ? SURE : -SURE / 2, f + 1 == FOLDS)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the gain is large enough and sure, if it is {@code whole}, or else whether it may still be. */
    private static boolean gains(double[][] plain, double[][] weighted, int[] rows, double sure, boolean isWhole) {
        double[] before = least(plain, rows);
        double[] gains = Vectors.minus(before, least(weighted, rows));
        double gain = Arrays.stream(gains).average().orElseThrow();
        double error = Math.sqrt(Vectors.variance(gains) / gains.length);
        double wanted = GAIN * Vectors.median(before);
        return isWhole ? gain > Math.max(wanted, sure * error) : gain > wanted + sure * error;
    }

    private static double[] least(double[][] errors, int[] rows) {
        return Arrays.stream(errors).map(each -> Vectors.select(each, rows))
                .min(Comparator.comparingDouble(each -> Arrays.stream(each).sum())).orElseThrow();
    }

    /** Writes the absolute errors at the readings that are not known, for each noise. */
    private void score(double[][] plain, double[][] weighted) {
        workers.forEach(values.length, row -> {
            for (int n = 0; n < NOISES.length && !isKnown.test(row); n++) {
                double noise = NOISES[n];
                plain[n][row] = Math.abs(values[row] - kriging.krige(row, near.get(row), values, other -> noise)[0]);
                weighted[n][row] = Math.abs(values[row] - kriging.krige(row, near.get(row), values,
                        other -> noise + shares[other] * (1 + noise / NOISE) / 2)[0]);
            }
        });
    }

    private Weights improved(int rounds) {
        int[] known = IntStream.range(0, values.length).filter(isKnown).toArray();
        double[] errors = new double[values.length];
        double[] variances = new double[values.length];
        double[] remoteness = new double[values.length];
        for (int round = 0; round < rounds; round++) {
            workers.forEach(known.length, k -> {
                int row = known[k];
                double[] expected = kriging.krige(row, near.get(row), values, other -> NOISE + shares[other]);
                errors[row] = Math.abs(values[row] - expected[0]);
                variances[row] = expected[1] + NOISE;
                remoteness[row] = expected[2];
            });
            double usual = Math.max(Resolution.of(values), LocalKriging.SDS_PER_MEDIAN
                    * Vectors.median(Vectors.select(errors,
                    known)));
            double[] sds = Vectors.of(known.length, k -> Math.max(usual, LocalKriging.SDS_PER_MEDIAN
                    * Vectors.median(Vectors.select(errors, near.get(known[k])))) * Math.sqrt(Math.max(1,
                    remoteness[known[k]] / Vectors.median(Vectors.select(remoteness, near.get(known[k]))))));
            for (int k = 0; k < known.length; k++) {
                int row = known[k];
                further[row] = Math.max(0, errors[row] * errors[row] - FREE_SDS * FREE_SDS * sds[k] * sds[k]);
                shares[row] = further[row] == 0 ? 0 : further[row] / (sds[k] * sds[k]) * variances[row];
            }
            tail = IntStream.range(0, known.length).filter(k -> errors[known[k]] > TAIL_SDS * sds[k]).count()
                    / (double) known.length;
        }
        return this;
    }
}
