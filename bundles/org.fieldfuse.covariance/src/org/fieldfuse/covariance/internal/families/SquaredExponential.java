package org.fieldfuse.covariance.internal.families;

/** k(r) = exp(−r²/2): equation 1 of the paper. */
public final class SquaredExponential extends StationaryFamily {
    public SquaredExponential() {
        super("squared-exponential", "Squared exponential: very smooth; the paper's covariance");
    }

    @Override
    public double at(double squared) {
        return FastExp.at(squared / 2);
    }

    @Override
    public void apply(double variance, double[] squared, int from, int to) {
        for (int i = from; i < to; i++) {
            squared[i] = squared[i] / 2;
        }
        double[] fade = FastExp.of(squared, from, to);
        for (int i = from; i < to; i++) {
            squared[i] = variance * fade[i];
        }
    }

    @Override
    public double decay(double squared, double k) {
        return k;
    }

    @Override
    public double slope() {
        return Math.exp(-0.5);
    }
}
