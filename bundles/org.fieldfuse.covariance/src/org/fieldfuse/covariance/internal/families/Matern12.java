package org.fieldfuse.covariance.internal.families;

/** k(r) = exp(−r). */
public final class Matern12 extends StationaryFamily {
    public Matern12() {
        super("matern12", "Matérn 1/2, the exponential: rough");
    }

    @Override
    public double at(double squared) {
        return FastExp.at(Math.sqrt(squared));
    }

    @Override
    public void apply(double variance, double[] squared, int from, int to) {
        for (int i = from; i < to; i++) {
            squared[i] = Math.sqrt(squared[i]);
        }
        double[] fade = FastExp.of(squared, from, to);
        for (int i = from; i < to; i++) {
            squared[i] = variance * fade[i];
        }
    }

    @Override
    public double decay(double squared, double k) {
        return squared > 0 ? k / Math.sqrt(squared) : 0;
    }

    @Override
    public double slope() {
        return 1;
    }
}
