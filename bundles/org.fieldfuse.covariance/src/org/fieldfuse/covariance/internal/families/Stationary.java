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
        squaredDistances(x, points, from, to, out);
        profile.apply(variance, out, from, to);
    }

    @Override
    public void gradient(double[] x, double[] y, double[] out) {
        double[][] point = Arrays.stream(y).mapToObj(c -> new double[] {c}).toArray(double[][]::new);
        double[][] columns = new double[out.length][1];
        gradients(x, point, 0, 1, columns);
        Arrays.setAll(out, p -> columns[p][0]);
    }

    @Override
    public void gradients(double[] x, double[][] points, int from, int to, double[][] out) {
        double[] k = out[0];
        double[] decay = out[scales.length];
        squaredDistances(x, points, from, to, k);
        if (out.length > scales.length + 1) {
            for (int i = from; i < to; i++) {
                out[scales.length + 1][i] = variance * profile.byShape(k[i]);
            }
        }
        System.arraycopy(k, from, decay, from, to - from);
        profile.apply(1, k, from, to);
        for (int i = from; i < to; i++) {
            decay[i] = profile.decay(decay[i], k[i]);
        }
        // ∂/∂ℓ = σ² (−k′/r) Δ²/ℓ³. The last scale's column holds −k′/r until its own turn.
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
    private void squaredDistances(double[] x, double[][] points, int from, int to, double[] out) {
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
