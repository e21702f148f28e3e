package org.fieldfuse.solver.internal.planning;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Neighbourhoods;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;

/**
 * The map that some earlier readings give, and that further ones would. A variance does not depend on what is read, so
 * it can be known beforehand. Each target is kriged from its nearest readings at every scale.
 */
public final class ExpectedMap {
    /** So many of the nearest readings are taken from all, and so many from each thinner level. */
    private static final int NEAREST = 14;
    private static final int PER_LEVEL = 7;
    private static final int MOST_LEVELS = 4;
    private static final int CHUNK = 64;
    /** A reading with less correlation than this adds nothing. */
    private static final double NEGLIGIBLE = 0.01;
    private static final double SHARE_OF_NOISE = 0.05;
    private static final double COARSEST = 0.7;
    private static final double FINEST = 1e-3;

    private final GaussianProcess gp;
    private final double[] reach;
    private final UnaryOperator<Points> covariates;
    /** Readings in a cell so wide, in multiples of the reach, say next to the same as one at their centre. */
    private final double merging;
    private final Source earlier;

    /** Some readings, ready to be searched. */
    private record Source(Readings readings, Neighbourhoods near) {
    }

    /** The {@code covariates} give places those that the mean needs. */
    public ExpectedMap(GaussianProcess gp, Box domain, Readings earlier, UnaryOperator<Points> covariates) {
        this.covariates = covariates;
        this.gp = gp;
        reach = gp.reach(domain);
        Points centre = Points.of(domain.centre());
        int across = gp.space().shownInputs()[0];
        DoubleUnaryOperator correlation = width -> {
            Points pair = gp.space().embed(centre.plus(centre.along(across, x -> x + width * reach[across])));
            return gp.correlation(pair.point(0), pair.point(1));
        };
        // The variance of the mean of two readings, a third of a cell to either side, about the field in the middle.
        merging = DoubleStream.iterate(COARSEST, width -> width > FINEST, width -> width / Math.sqrt(2))
                .filter(width -> gp.signalVariance(centre) * (1.5 + 0.5 * correlation.applyAsDouble(2 * width / 3) - 2
                * correlation.applyAsDouble(width / 3))
                        <= SHARE_OF_NOISE * gp.noise()).findFirst().orElse(FINEST);
        this.earlier = source(earlier.withValues(gp.trend().residuals(earlier)));
    }

    public GaussianProcess gp() {
        return gp;
    }

    /** The mean from the earlier readings alone, and the variance once the {@code planned} places are read too. */
    public Prediction at(Points targets, Points planned) {
        List<Source> sources = Stream.of(earlier, source(new Readings(planned, new double[planned.size()])))
                .filter(Objects::nonNull).toList();
        Points places = gp.space().measure(targets, reach);
        double[] shift = new double[targets.size()];
        double[] explained = new double[targets.size()];
        gp.engine().workers().forEach(sources.isEmpty() ? 0 : (targets.size() + CHUNK - 1) / CHUNK, chunk -> {
            for (int i = chunk * CHUNK; i < Math.min(targets.size(), (chunk + 1) * CHUNK); i++) {
                double[] place = places.point(i);
                Readings near = sources.stream().map(source -> nearest(source, place)).reduce(ExpectedMap::join)
                .orElseThrow();
                Points target = targets.range(i, i + 1);
                double signal = gp.signalVariance(target);
                double[] cross = gp.covariance(near.points(), target).data();
                int[] used = IntStream.range(0, cross.length).filter(k -> Math.abs(cross[k]) > NEGLIGIBLE * signal)
                .toArray();
                Cholesky factor = Cholesky.of(gp.covariance(near.select(used)), signal, 0);
                double[] weights = factor.whiten(Vectors.select(cross, used));
                explained[i] = Vectors.dot(weights, weights);
                shift[i] = planned.size() > 0 ? 0 : Vectors.dot(weights, factor.whiten(Vectors.select(near.values(),
                used)));
            }
        });
        return gp.posterior(planned.size() > 0 ? targets : covariates.apply(targets), shift, explained);
    }

    private static Readings nearest(Source source, double[] place) {
        Set<Integer> taken = new TreeSet<>();
        for (int level = 0; level < Math.min(MOST_LEVELS, source.near().levels()); level++) {
            int count = source.near().levels() == 1 ? NEAREST + MOST_LEVELS * PER_LEVEL : level == 0 ? NEAREST
                    : PER_LEVEL;
            Arrays.stream(source.near().nearest(level, place, count, reading -> !taken.contains(reading)))
                    .forEach(taken::add);
        }
        return source.readings().select(taken.stream().mapToInt(Integer::intValue).toArray());
    }

    private static Readings join(Readings first, Readings second) {
        return new Readings(first.points().plus(second.points()), DoubleStream.concat(Arrays.stream(first.values()),
                Arrays.stream(second.values())).toArray(),
                DoubleStream.concat(Arrays.stream(first.noise()), Arrays.stream(second.noise())).toArray());
    }

    /**
     * Null for none. The readings of a cell become one at their centre, whose own noise takes back the common one's
     * excess.
     */
    private Source source(Readings readings) {
        int dimension = readings.points().dimension();
        Map<LongBuffer, double[]> sums = new LinkedHashMap<>();
        for (int i = 0; i < readings.size(); i++) {
            double[] point = readings.points().point(i);
            long[] cell = new long[dimension];
            Arrays.setAll(cell, d -> (long) Math.floor(point[d] / (merging * reach[d])));
            double[] sum = sums.computeIfAbsent(LongBuffer.wrap(cell), key -> new double[dimension + 3]);
            for (int d = 0; d < dimension; d++) {
                sum[d] += point[d];
            }
            sum[dimension] += readings.values()[i];
            sum[dimension + 1] += gp.noise() + readings.ownNoise(i);
            sum[dimension + 2]++;
        }
        if (sums.isEmpty()) {
            return null;
        }
        IntFunction<double[]> mean = c -> sums.values().stream().mapToDouble(sum -> sum[c] / sum[dimension + 2])
                .toArray();
        Readings merged = new Readings(new Points(IntStream.range(0, dimension).mapToObj(mean)
                .toArray(double[][]::new)), mean.apply(dimension),
                sums.values().stream().mapToDouble(sum -> sum[dimension + 1] / Math.pow(sum[dimension + 2], 2)
                - gp.noise()).toArray());
        return new Source(merged, new Neighbourhoods(gp.space(), merged.points(), reach));
    }
}
