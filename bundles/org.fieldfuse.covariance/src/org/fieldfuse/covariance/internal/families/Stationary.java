package org.fieldfuse.covariance.internal.families;

import java.util.Arrays;

import org.fieldfuse.covariance.DifferentiableCovariance;
import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.ParameterValues;
import org.fieldfuse.covariance.RadialCovariance;

/** σ² k(r) for a profile k. The parameters are the variance, the scales, then the profile's shape if it has one. */
final class Stationary implements RadialCovariance, DifferentiableCovariance {
    static final Parameter VARIANCE = Parameter.variance("variance");
    static final Parameter SCALE = Parameter.length("scale");

    private final Profile profile;
    private final double variance;
    private final double[] scales;

    Stationary(Profile profile, ParameterValues values) {
        this.profile = profile;
        this.variance = values.get(VARIANCE.name());
        this.scales = values.perCoordinate(SCALE.name());
    }

    @Override
    public double variance() {
        return variance;
    }

    @Override
    public double scale(int coordinate) {
        return scales[coordinate];
    }

    @Override
    public double slope() {
        return profile.slope();
    }

    @Override
    public double value(double[] x, double[] y) {
        double squared = 0;
        for (int c = 0; c < scales.length; c++) {
            double difference = (x[c] - y[c]) / scales[c];
            squared += difference * difference;
        }
        return variance * profile.at(squared);
    }

    @Override
    public void values(double[] x, double[][] points, int from, int to, double[] out) {
        squaredDistances(scales, x, points, from, to, out);
        profile.apply(variance, out, from, to);
    }

    @Override
    public void gradient(double[] x, double[] y, double[] out) {
        gradientAt(this, x, y, out);
    }

    @Override
    public void gradients(double[] x, double[][] points, int from, int to, double[][] out) {
        squaredDistances(scales, x, points, from, to, out[0]);
        if (out.length > scales.length + 1) {
            for (int i = from; i < to; i++) {
                out[scales.length + 1][i] = variance * profile.byShape(out[0][i]);
            }
        }
        scaleGradients(profile, variance, scales, x, points, from, to, out, out[scales.length]);
    }

    static double[][] asPoints(double[] point) {
        return Arrays.stream(point).mapToObj(c -> new double[] {c}).toArray(double[][]::new);
    }

    /** One gradient, by way of the fast path. */
    static void gradientAt(DifferentiableCovariance covariance, double[] x, double[] y, double[] out) {
        double[][] columns = new double[out.length][1];
        covariance.gradients(x, asPoints(y), 0, 1, columns);
        Arrays.setAll(out, p -> columns[p][0]);
    }

    /**
     * Turns r² in {@code out[0]} into the derivatives by the variance and by each scale, ∂/∂ℓ = σ² (−k′/r) Δ²/ℓ³.
     *
     * @param decay is left holding −k′/r, unless it is the last scale's own column
     */
    static void scaleGradients(Profile profile, double variance, double[] scales, double[] x, double[][] points,
            int from, int to, double[][] out, double[] decay) {
        double[] k = out[0];
        System.arraycopy(k, from, decay, from, to - from);
        profile.apply(1, k, from, to);
        for (int i = from; i < to; i++) {
            decay[i] = profile.decay(decay[i], k[i]);
        }
        for (int c = 0; c < scales.length; c++) {
            double inverse = 1 / scales[c];
            double factor = variance * inverse;
            double origin = x[c];
            double[] coordinate = points[c];
            double[] column = out[c + 1];
            for (int i = from; i < to; i++) {
                double difference = (coordinate[i] - origin) * inverse;
                column[i] = factor * decay[i] * difference * difference;
            }
        }
    }

    /** Subtracts before scaling and squaring, so that coordinates in the millions lose nothing. */
    static void squaredDistances(double[] scales, double[] x, double[][] points, int from, int to, double[] out) {
        Arrays.fill(out, from, to, 0);
        for (int c = 0; c < scales.length; c++) {
            double inverse = 1 / scales[c];
            double origin = x[c];
            double[] coordinate = points[c];
            for (int i = from; i < to; i++) {
                double difference = (coordinate[i] - origin) * inverse;
                out[i] += difference * difference;
            }
        }
    }
}
