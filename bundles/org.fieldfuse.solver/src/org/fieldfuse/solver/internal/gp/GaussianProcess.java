package org.fieldfuse.solver.internal.gp;

import java.util.Arrays;

import org.fieldfuse.covariance.internal.Kernel;
import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * The prior over a field, and the matrices that it gives.
 *
 * @param noise the noise variance σ_n² common to all readings
 */
public record GaussianProcess(Engine engine, Space space, Kernel kernel, double noise, Trend trend) {
    private static final int BISECTIONS = 24;

    /** Σ_AB, |A| × |B|. */
    public Matrix covariance(Points a, Points b) {
        double[][] rows = space.embed(a).axes();
        Points columns = space.embed(b);
        return Matrix.ofColumns(engine.backend(), a.size(), b.size(),
                (j, column) -> kernel.values(columns.point(j), rows, 0, column.length, column));
    }

    /** Σ_AA, without noise. */
    public Matrix covariance(Points a) {
        return lowerHalf(a).mirrorLower();
    }

    /** Σ_DD, with noise. */
    public Matrix covariance(Readings readings) {
        return lowerHalf(readings).mirrorLower();
    }

    /** Of the same, only what a factorisation reads. */
    public Matrix lowerHalf(Readings readings) {
        Matrix covariance = lowerHalf(readings.points());
        for (int i = 0; i < readings.size(); i++) {
            covariance.data()[i * readings.size() + i] += noise + readings.ownNoise(i);
        }
        return covariance;
    }

    private Matrix lowerHalf(Points a) {
        Points embedded = space.embed(a);
        int size = a.size();
        Matrix lower = new Matrix(engine.backend(), size, size);
        double[] column = new double[size];
        for (int j = 0; j < size; j++) {
            kernel.values(embedded.point(j), embedded.axes(), j, size, column);
            System.arraycopy(column, j, lower.data(), j * size + j, size - j);
        }
        return lower;
    }

    /** σ_xx at each point, without noise. */
    public double[] variances(Points points) {
        if (points.size() > 0 && kernel.decays()) {
            double[] x = space.embed(points.range(0, 1)).point(0);
            double variance = kernel.value(x, x);
            return Vectors.of(points.size(), i -> variance);
        }
        Points embedded = space.embed(points);
        return Vectors.of(points.size(), i -> kernel.value(embedded.point(i), embedded.point(i)));
    }

    /** The mean σ_xx of the points, which jitter is relative to. */
    public double signalVariance(Points points) {
        return Math.max(Double.MIN_NORMAL, Arrays.stream(variances(points)).average().orElse(1));
    }

    /** Factors a covariance matrix of these points, with at least this jitter. */
    public Cholesky factor(Matrix covariance, Points points, double jitter) {
        Cholesky factor = Cholesky.of(covariance, signalVariance(points), jitter);
        engine.noteJitter(factor.jitter());
        return factor;
    }

    /** The correlation between two points in embedded coordinates. */
    public double correlation(double[] x, double[] y) {
        double norm = Math.sqrt(kernel.value(x, x)) * Math.sqrt(kernel.value(y, y));
        return norm > 0 ? kernel.value(x, y) / norm : 0;
    }

    /**
     * For each input, in its own unit, how far from the middle of a box the correlation falls to 0.8; at most a hundred
     * widths. It says which inputs need points and borders most, for any covariance.
     */
    public double[] reach(Box box) {
        double[] centre = box.centre();
        double[] widths = box.units();
        return Vectors.of(box.dimension(), d -> {
            boolean angle = d == space.longitude() || d == space.latitude();
            double limit = angle ? Space.FULL_CIRCLE / 4 : 100 * widths[d];
            double step = widths[d] * 1e-6;
            while (step < limit && isCorrelated(centre, d, 2 * step)) {
                step *= 2;
            }
            double reach = step;
            for (int i = 0; i < BISECTIONS && reach < limit; i++) {
                step /= 2;
                reach += isCorrelated(centre, d, reach + step) ? step : 0;
            }
            return Math.min(reach, limit);
        });
    }

    private boolean isCorrelated(double[] centre, int input, double distance) {
        double[] moved = centre.clone();
        moved[input] += distance;
        Points pair = space.embed(Points.of(centre, moved));
        return correlation(pair.point(0), pair.point(1)) > 0.8;
    }

    /** Adds the prior's mean and variance to what the readings changed. Rounding may not make a variance negative. */
    public Prediction posterior(Points targets, double[] shift, double[] explained) {
        double[] prior = variances(targets);
        return new Prediction(Vectors.plus(trend.at(targets), shift),
                Vectors.of(prior.length, i -> Math.max(0, prior[i] - explained[i])));
    }
}
