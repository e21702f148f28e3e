package org.fieldfuse.covariance.internal.families;

import java.util.List;

import org.fieldfuse.covariance.Covariance;
import org.fieldfuse.covariance.CovarianceFamily;
import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.ParameterValues;

/** A stationary family whose features may be stretched along a diagonal. */
abstract class TiltedFamily implements CovarianceFamily {
    private final StationaryFamily upright;

    TiltedFamily(StationaryFamily upright) {
        this.upright = upright;
    }

    @Override
    public String id() {
        return "tilted-" + upright.id();
    }

    @Override
    public String description() {
        return "As " + upright.id() + ", stretched along a diagonal of the first two inputs";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Stationary.VARIANCE, Stationary.SCALE, Tilted.TILT);
    }

    @Override
    public Covariance create(ParameterValues values) {
        return new Tilted(upright, values);
    }
}
