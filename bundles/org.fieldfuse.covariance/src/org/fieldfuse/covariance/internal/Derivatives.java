package org.fieldfuse.covariance.internal;

/** Derivatives of a covariance by its parameters. An instance may hold buffers, so it serves one thread. */
@FunctionalInterface
public interface Derivatives {
    /** Sets {@code out[p][i]} to derivative p between {@code x} and point i, for {@code from <= i < to}. */
    void at(double[] x, double[][] points, int from, int to, double[][] out);
}
