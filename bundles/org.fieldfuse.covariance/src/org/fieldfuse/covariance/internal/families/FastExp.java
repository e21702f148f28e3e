package org.fieldfuse.covariance.internal.families;

import org.fieldfuse.covariance.internal.Scratch;

/**
 * e^−x for x ≥ 0, to an absolute error of a few times 1e-16. It uses sums and products only, so that its loops
 * vectorise, which makes it several times faster than {@link Math#exp}. Beyond x = 37 it is zero, so no product is ever
 * subnormal.
 */
final class FastExp {
    private static final double LARGEST = 40;
    private static final double SHRINK = -1.0 / 64;
    private static final Scratch SHRUNK = new Scratch();
    private static final Scratch RESULT = new Scratch();

    private FastExp() {
    }

    static double at(double x) {
        return 1 + raise(low(high(shrink(x)), shrink(x)));
    }

    /**
     * An array with e^−x at the places from {@code from} to {@code to}, good until this thread's next call. Each loop
     * is small enough to be unrolled.
     */
    static double[] of(double[] x, int from, int to) {
        double[] t = SHRUNK.atLeast(to);
        double[] q = RESULT.atLeast(to);
        for (int i = from; i < to; i++) {
            t[i] = shrink(x[i]);
        }
        for (int i = from; i < to; i++) {
            q[i] = high(t[i]);
        }
        for (int i = from; i < to; i++) {
            q[i] = low(q[i], t[i]);
        }
        for (int i = from; i < to; i++) {
            q[i] = 1 + raise(q[i]);
        }
        return q;
    }

    private static double shrink(double x) {
        return Math.min(x, LARGEST) * SHRINK;
    }

    /** With {@link #low}, the series of e^t − 1 up to t¹⁰. */
    private static double high(double t) {
        return 1.0 / 720 + t * (1.0 / 5040 + t * (1.0 / 40_320 + t * (1.0 / 362_880 + t * (1.0 / 3_628_800))));
    }

    private static double low(double high, double t) {
        return t * (1 + t * (0.5 + t * (1.0 / 6 + t * (1.0 / 24 + t * (1.0 / 120 + t * high)))));
    }

    /** (1 + q)⁶⁴ − 1, by squaring in a form that keeps small q exact. */
    private static double raise(double q) {
        return square(square(square(square(square(square(q))))));
    }

    private static double square(double q) {
        return q * (2 + q);
    }
}
