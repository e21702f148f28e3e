package org.fieldfuse.solver.internal.score;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.BalancedSplit;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.parallel.Workers;

/**
 * How much rougher the field is around a place than the covariance says, as the logarithm of a factor on variances. It
 * is judged by how well each reading nearby is predicted from its neighbours.
 */
public final class Roughness {
    private static final int NEIGHBOURS = 32;
    private static final int BLOCK = 96;
    /** The mean size of a standard normal number. */
    private static final double USUAL = Math.sqrt(2 / Math.PI);
    /** Readings that are all alike still leave this share of the usual doubt. */
    private static final double LEAST = 0.03;
    private static final int CHUNK = 1024;

    private final Points places;
    private final PointTree tree;
    private final double[] surprises;

    /** For each place, the surprise is the size of its reading's error, in sds, when it is left out. */
    private Roughness(Points places, PointTree tree, double[] surprises) {
        this.places = places;
        this.surprises = surprises;
        this.tree = tree;
    }

    /** Of a few readings, from the factor of their covariance matrix. */
    static Roughness of(Points places, Cholesky factor, double[] residuals) {
        return new Roughness(places, new PointTree(places), surprises(factor, residuals));
    }

    /** At each target, from any number of readings. */
    public static double[] at(Points targets, GaussianProcess gp, Readings readings, double[] units) {
        Points places = gp.space().measure(readings.points(), units);
        int[] order = BalancedSplit.compactOrder(places, BLOCK, Vectors.of(places.dimension(), d -> 1));
        double[] surprises = new double[order.length];
        Workers workers = gp.engine().workers();
        workers.forEach((order.length + BLOCK - 1) / BLOCK, b -> {
            int[] rows = Arrays.copyOfRange(order, b * BLOCK, Math.min(order.length, (b + 1) * BLOCK));
            Readings block = readings.select(rows);
            double[] own = surprises(Cholesky.of(gp.lowerHalf(block), gp.signalVariance(block.points()), 0),
                    gp.trend().residuals(block));
            IntStream.range(0, rows.length).forEach(i -> surprises[rows[i]] = own[i]);
        });
        Roughness roughness = new Roughness(places, new PointTree(places, workers), surprises);
        List<Points> chunks = gp.space().measure(targets, units).chunks(CHUNK);
        return workers.map(chunks.size(), c -> Vectors.of(chunks.get(c).size(), i -> roughness.at(chunks.get(c)
                .point(i))))
                .stream().flatMapToDouble(Arrays::stream).toArray();
    }

    private static double[] surprises(Cholesky factor, double[] residuals) {
        double[] weights = factor.solve(residuals);
        double[] precisions = factor.inverse().diagonal();
        return Vectors.of(weights.length, i -> Math.abs(weights[i]) / Math.sqrt(precisions[i]));
    }

    /** The furthest of the neighbours has next to no weight, so that the result has no steps. */
    double at(double[] place) {
        int[] near = tree.nearest(place, NEIGHBOURS);
        double edge = Math.max(Double.MIN_NORMAL, 1.001 * places.squaredDistance(near[near.length - 1], place));
        double sum = 0;
        double total = 0;
        for (int reading : near) {
            double weight = Math.pow(1 - places.squaredDistance(reading, place) / edge, 2);
            sum += weight * surprises[reading];
            total += weight;
        }
        return 2 * Math.log(Math.max(LEAST, sum / total / USUAL));
    }
}
