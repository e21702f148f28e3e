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
        Stationary.squaredDistances(scales, tilt, x, points, from, to, out);
        profile.apply(variance, out, from, to);
    }

    @Override
    public void gradient(double[] x, double[] y, double[] out) {
        Stationary.gradientAt(this, x, y, out);
    }

    @Override
    public void gradients(double[] x, double[][] points, int from, int to, double[][] out) {
        double[] byTilt = out[scales.length + 1];
        Stationary.squaredDistances(scales, tilt, x, points, from, to, out[0]);
        profile.differentiate(variance, out[0], byTilt, out.length > scales.length + 2 ? out[scales.length + 2] : null,
                from, to);
        Stationary.scaleGradients(variance, scales, x, points, from, to, out, byTilt);
        double[] first = points[0];
        double[] second = points[1];
        double left = x[0];
        double bottom = x[1];
        double weight = variance / (scales[0] * scales[1]);
        for (int i = from; i < to; i++) {
            byTilt[i] *= weight * (first[i] - left) * (second[i] - bottom);
        }
        for (int c = 0; c < 2; c++) {
            double[] byScale = out[c + 1];
            double share = tilt / scales[c];
            for (int i = from; i < to; i++) {
                byScale[i] -= share * byTilt[i];
            }
        }
    }
}
