package org.fieldfuse.covariance.internal.families;

import java.util.List;

import org.fieldfuse.covariance.Covariance;
import org.fieldfuse.covariance.CovarianceFamily;
import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.ParameterValues;

/** Matérn of any smoothness with a tilt. */
public final class TiltedMatern implements CovarianceFamily {
    @Override
    public String id() {
        return "tilted-matern";
    }

    @Override
    public String description() {
        return "As matern, stretched along a diagonal of the first two inputs";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Stationary.VARIANCE, Stationary.SCALE, Tilted.TILT, Matern.SMOOTHNESS);
    }

    @Override
    public Covariance create(ParameterValues values) {
        return new Tilted(new MaternTable(values.get(Matern.SMOOTHNESS.name())), values);
    }
}
