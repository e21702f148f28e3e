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
        squaredDistances(scales, 0, x, points, from, to, out);
        profile.apply(variance, out, from, to);
    }

    @Override
    public void gradient(double[] x, double[] y, double[] out) {
        gradientAt(this, x, y, out);
    }

    @Override
    public void gradients(double[] x, double[][] points, int from, int to, double[][] out) {
        squaredDistances(scales, 0, x, points, from, to, out[0]);
        profile.differentiate(variance, out[0], out[scales.length],
                out.length > scales.length + 1 ? out[scales.length + 1] : null, from, to);
        scaleGradients(variance, scales, x, points, from, to, out, out[scales.length]);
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
     * Writes the derivative by each scale, ∂/∂ℓ = σ² (−k′/r) Δ²/ℓ³, after that by the variance.
     *
     * @param decay holds −k′/r, and may be the last scale's own column
     */
    static void scaleGradients(double variance, double[] scales, double[] x, double[][] points, int from, int to,
            double[][] out, double[] decay) {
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
    static void squaredDistances(double[] scales, double tilt, double[] x, double[][] points, int from, int to,
            double[] out) {
        if (scales.length == 1) {
            Arrays.fill(out, from, to, 0);
        } else {
            inPlane(scales, tilt, x, points, from, to, out);
        }
        for (int c = scales.length == 1 ? 0 : 2; c < scales.length; c++) {
            double inverse = 1 / scales[c];
            double origin = x[c];
            double[] coordinate = points[c];
            for (int i = from; i < to; i++) {
                double difference = (coordinate[i] - origin) * inverse;
                out[i] += difference * difference;
            }
        }
    }

    /** The first two coordinates in one pass, since rows are short and each pass costs as much to start as to run. */
    private static void inPlane(double[] scales, double tilt, double[] x, double[][] points, int from, int to,
            double[] out) {
        double[] first = points[0];
        double[] second = points[1];
        double left = x[0];
        double bottom = x[1];
        double perWidth = 1 / scales[0];
        double perHeight = 1 / scales[1];
        double twice = 2 * tilt;
        for (int i = from; i < to; i++) {
            double across = (first[i] - left) * perWidth;
            double up = (second[i] - bottom) * perHeight;
            out[i] = across * (across - twice * up) + up * up;
        }
    }
}
