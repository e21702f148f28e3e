package org.fieldfuse.covariance.internal.families;

import org.fieldfuse.covariance.Covariance;
import org.fieldfuse.covariance.ParameterValues;

/** k(r) = 1 − 3r/2 + r³/2 up to r = 1, and zero beyond. The scale is the range of geostatistics. */
public final class Spherical extends StationaryFamily {
    public Spherical() {
        super("spherical", "Spherical: rough, and uncorrelated beyond its scale; up to three inputs");
    }

    @Override
    public Covariance create(ParameterValues values) {
        if (values.coordinates() > 3) {
            throw new IllegalArgumentException("it is positive definite in up to three dimensions only. Restrict it, "
                    + "as in spherical[x,y], or choose matern12.");
        }
        return super.create(values);
    }

    @Override
    public double at(double squared) {
        return squared < 1 ? 1 - Math.sqrt(squared) * (3 - squared) / 2 : 0;
    }

    @Override
    public void apply(double variance, double[] squared, int from, int to) {
        for (int i = from; i < to; i++) {
            squared[i] = variance * at(squared[i]);
        }
    }

    @Override
    public double decay(double squared, double k) {
        return squared > 0 && squared < 1 ? 1.5 * (1 - squared) / Math.sqrt(squared) : 0;
    }

    @Override
    public double slope() {
        return 1.5;
    }
}
