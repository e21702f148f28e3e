package org.fieldfuse.covariance.internal.families;

import org.fieldfuse.covariance.DifferentiableCovariance;
import org.fieldfuse.covariance.LipschitzCovariance;
import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.ParameterValues;
import org.fieldfuse.covariance.internal.DecayingCovariance;

/**
 * σ² k(r) with its contours tilted in the plane of the first two coordinates: r² = Σ d² − 2 tilt d₁ d₂, where d is the
 * difference in length-scales. Unlike an angle, the tilt does not depend on the units of the inputs.
 */
final class Tilted implements DecayingCovariance, DifferentiableCovariance, LipschitzCovariance {
    static final Parameter TILT = Parameter.number("tilt", 0, -0.95, 0.95);

    private final Profile profile;
    private final double variance;
    private final double[] scales;
    private final double tilt;

    Tilted(Profile profile, ParameterValues values) {
        if (values.coordinates() < 2) {
            throw new IllegalArgumentException("a tilt needs two inputs.");
        }
        this.profile = profile;
        variance = values.get(Stationary.VARIANCE.name());
        scales = values.perCoordinate(Stationary.SCALE.name());
        tilt = values.get(TILT.name());
    }

    /** The tilt lengthens a step by a factor of √(1 + |tilt|) at most. */
    @Override
    public double constant() {
        return variance * profile.slope() * Math.sqrt(1 + Math.abs(tilt));
    }

    @Override
    public double scale(int coordinate) {
        return scales[coordinate];
    }

    @Override
    public double variance() {
        return variance;
    }

    @Override
    public double value(double[] x, double[] y) {
        double[] out = new double[1];
        values(x, Stationary.asPoints(y), 0, 1, out);
        return out[0];
    }

    @Override
    public void values(double[] x, double[][] points, int from, int to, double[] out) {
        squaredDistances(x, points, from, to, out);
        profile.apply(variance, out, from, to);
    }

    @Override
    public void gradient(double[] x, double[] y, double[] out) {
        Stationary.gradientAt(this, x, y, out);
    }

    @Override
    public void gradients(double[] x, double[][] points, int from, int to, double[][] out) {
        double[] k = out[0];
        double[] byTilt = out[scales.length + 1];
        squaredDistances(x, points, from, to, k);
        for (int i = from; i < to && out.length > scales.length + 2; i++) {
            out[scales.length + 2][i] = variance * profile.byShape(k[i]);
        }
        Stationary.scaleGradients(profile, variance, scales, x, points, from, to, out, byTilt);
        for (int i = from; i < to; i++) {
            byTilt[i] *= variance * (points[0][i] - x[0]) * (points[1][i] - x[1]) / (scales[0] * scales[1]);
            out[1][i] -= tilt * byTilt[i] / scales[0];
            out[2][i] -= tilt * byTilt[i] / scales[1];
        }
    }

    private void squaredDistances(double[] x, double[][] points, int from, int to, double[] out) {
        Stationary.squaredDistances(scales, x, points, from, to, out);
        double weight = 2 * tilt / (scales[0] * scales[1]);
        double[] first = points[0];
        double[] second = points[1];
        double across = x[0];
        double up = x[1];
        for (int i = from; i < to; i++) {
            out[i] -= weight * (first[i] - across) * (second[i] - up);
        }
    }
}
