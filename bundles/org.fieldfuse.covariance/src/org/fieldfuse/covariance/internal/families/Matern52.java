package org.fieldfuse.covariance.internal.families;

/** k(r) = (1 + s + s²/3) exp(−s), with s = √5 r. */
public final class Matern52 extends StationaryFamily {
    public Matern52() {
        super("matern52", "Matérn 5/2: twice differentiable");
    }

    @Override
    public double at(double squared) {
        double s = Math.sqrt(5 * squared);
        return (1 + s + 5.0 / 3 * squared) * FastExp.at(s);
    }

    @Override
    public void apply(double variance, double[] squared, int from, int to) {
        for (int i = from; i < to; i++) {
            squared[i] = Math.sqrt(5 * squared[i]);
        }
        double[] fade = FastExp.of(squared, from, to);
        for (int i = from; i < to; i++) {
            squared[i] = variance * (1 + squared[i] * (1 + squared[i] * (1.0 / 3))) * fade[i];
        }
    }

    @Override
    public double decay(double squared, double k) {
        double s = Math.sqrt(5 * squared);
        return 5 * (1 + s) * k / (3 + 3 * s + 5 * squared);
    }

    @Override
    public double slope() {
        double s = (1 + Math.sqrt(5)) / 2;
        return Math.sqrt(5) / 3 * s * (1 + s) * Math.exp(-s);
    }
}
