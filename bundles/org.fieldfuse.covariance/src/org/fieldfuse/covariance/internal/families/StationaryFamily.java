package org.fieldfuse.covariance.internal.families;

import java.util.List;

import org.fieldfuse.covariance.Covariance;
import org.fieldfuse.covariance.CovarianceFamily;
import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.ParameterValues;

/** A family that is its own profile, with a variance and a length-scale for each input. */
abstract class StationaryFamily implements CovarianceFamily, Profile {
    private final String id;
    private final String description;

    StationaryFamily(String id, String description) {
        this.id = id;
        this.description = description;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Stationary.VARIANCE, Stationary.SCALE);
    }

    @Override
    public Covariance create(ParameterValues values) {
        return new Stationary(this, values);
    }
}
