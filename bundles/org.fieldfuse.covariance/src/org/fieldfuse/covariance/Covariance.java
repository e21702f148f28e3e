package org.fieldfuse.covariance;

/**
 * A covariance function with its parameters set. It must be symmetric, positive semi-definite, finite, and safe to call
 * from several threads. It need not be stationary. The noise of a reading is not part of it.
 *
 * <p>A point has one coordinate for each input, in the input's unit. Dates are days since 1970. Longitude and latitude
 * become three Earth-centred coordinates in km: two for longitude and the polar axis for latitude.
 */
@FunctionalInterface
public interface Covariance {
    /** The covariance between the field at two points. The arrays must not be changed or kept. */
    double value(double[] x, double[] y);

    /**
     * The optional fast path: sets {@code out[i]} to the covariance between {@code x} and point {@code i}, for
     * {@code from <= i < to}.
     *
     * @param points indexed by coordinate, then by point
     */
    default void values(double[] x, double[][] points, int from, int to, double[] out) {
        double[] y = new double[x.length];
        for (int i = from; i < to; i++) {
            for (int c = 0; c < y.length; c++) {
                y[c] = points[c][i];
            }
            out[i] = value(x, y);
        }
    }
}
