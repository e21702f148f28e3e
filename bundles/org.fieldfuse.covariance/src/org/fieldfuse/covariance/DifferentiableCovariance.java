package org.fieldfuse.covariance;

/** A covariance that knows its gradient. Learning uses finite differences for any other. */
public interface DifferentiableCovariance extends Covariance {
    /**
     * Writes the derivative of {@code value(x, y)} by each parameter, in the order of
     * {@link CovarianceFamily#parameters()}. A parameter with a value for each input takes one place for each
     * coordinate.
     */
    void gradient(double[] x, double[] y, double[] out);

    /**
     * The optional fast path: sets {@code out[p][i]} to derivative {@code p} between {@code x} and point {@code i}, for
     * {@code from <= i < to}.
     *
     * @param points indexed by coordinate, then by point
     */
    default void gradients(double[] x, double[][] points, int from, int to, double[][] out) {
        double[] y = new double[x.length];
        double[] gradient = new double[out.length];
        for (int i = from; i < to; i++) {
            for (int c = 0; c < y.length; c++) {
                y[c] = points[c][i];
            }
            gradient(x, y, gradient);
            for (int p = 0; p < out.length; p++) {
                out[p][i] = gradient[p];
            }
        }
    }
}
