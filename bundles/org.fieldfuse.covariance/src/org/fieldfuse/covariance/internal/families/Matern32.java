package org.fieldfuse.covariance.internal.families;

/** k(r) = (1 + s) exp(−s), with s = √3 r. */
public final class Matern32 extends StationaryFamily {
    public Matern32() {
        super("matern32", "Matérn 3/2: once differentiable");
    }

    @Override
    public double at(double squared) {
        double s = Math.sqrt(3 * squared);
        return (1 + s) * FastExp.at(s);
    }

    @Override
    public void apply(double variance, double[] squared, int from, int to) {
        for (int i = from; i < to; i++) {
            squared[i] = Math.sqrt(3 * squared[i]);
        }
        double[] fade = FastExp.of(squared, from, to);
        for (int i = from; i < to; i++) {
            squared[i] = variance * (1 + squared[i]) * fade[i];
        }
    }

    @Override
    public double decay(double squared, double k) {
        return 3 * k / (1 + Math.sqrt(3 * squared));
    }

    @Override
    public double slope() {
        return Math.sqrt(3) / Math.E;
    }
}
