package org.fieldfuse.covariance.internal.families;

/** The shape k(r) of a stationary covariance, as a function of r². */
interface Profile {
    /** k(r). */
    double at(double squared);

    /** Replaces each r² by {@code variance} × k(r). Each profile has its own loop, so that k is inlined in it. */
    void apply(double variance, double[] squared, int from, int to);

    /** −k′(r) / r, given k(r). Where that has a pole at r = 0, any finite number. */
    double decay(double squared, double k);

    /** The largest |k′(r)|. */
    double slope();

    /** The derivative of k by its shape parameter, if it has one. */
    default double byShape(double squared) {
        return 0;
    }

    /**
     * Replaces each r² by k(r), and writes its {@link #decay}.
     *
     * @param byShape is given {@code variance} times {@link #byShape}; null if there is no shape
     */
    default void differentiate(double variance, double[] squared, double[] decay, double[] byShape, int from, int to) {
        for (int i = from; i < to && byShape != null; i++) {
            byShape[i] = variance * byShape(squared[i]);
        }
        System.arraycopy(squared, from, decay, from, to - from);
        apply(1, squared, from, to);
        for (int i = from; i < to; i++) {
            decay[i] = decay(decay[i], squared[i]);
        }
    }
}
