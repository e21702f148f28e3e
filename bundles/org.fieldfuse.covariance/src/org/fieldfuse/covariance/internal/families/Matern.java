package org.fieldfuse.covariance.internal.families;

import java.util.List;

import org.fieldfuse.covariance.Covariance;
import org.fieldfuse.covariance.CovarianceFamily;
import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.ParameterValues;

/** The Matérn covariance of any smoothness ν, with s = √(2ν) r as in the families of a fixed one. */
public final class Matern implements CovarianceFamily {
    static final Parameter SMOOTHNESS = Parameter.number("smoothness", 1, 0.1, 8);

    @Override
    public String id() {
        return "matern";
    }

    @Override
    public String description() {
        return "Matérn of any smoothness, which can be learned: 0.5 is matern12, and 1.5 is matern32";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Stationary.VARIANCE, Stationary.SCALE, SMOOTHNESS);
    }

    @Override
    public Covariance create(ParameterValues values) {
        return new Stationary(new MaternTable(values.get(SMOOTHNESS.name())), values);
    }
}
