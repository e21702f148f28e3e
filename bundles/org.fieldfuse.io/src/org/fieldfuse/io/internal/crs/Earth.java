package org.fieldfuse.io.internal.crs;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

import org.fieldfuse.covariance.internal.InputException;

/**
 * What a file says of the longitudes and latitudes under its coordinates.
 *
 * @param base the registry's system on that datum, or null
 */
record Earth(ProjString geographic, Crs base) {

    static Earth of(Crs base) {
        return new Earth(base.definition(), base);
    }

    /** A datum that is known by one of some names brings its shift, unless the file has one. */
    static Earth of(double axis, double flattening, double meridian, List<Double> shift, String... names) {
        if (!(axis > 0 && flattening >= 0 && Double.isFinite(axis + flattening + meridian))) {
            throw new InputException("The reference system has no possible ellipsoid.");
        }
        ProjString own = new ProjString(ProjString.GEOGRAPHIC, Map.of("a", axis, "rf", flattening, "pm", meridian),
                shift, List.of());
        return Arrays.stream(names).flatMap(name -> EpsgRegistry.onDatum(name)).filter(base -> base.isDefined()
                && base.definition().hasEarthOf(own)).findFirst()
                .map(base -> shift.isEmpty() ? of(base) : new Earth(own, base)).orElse(new Earth(own, null));
    }

    Crs unprojected(String name) {
        return identified(name, geographic);
    }

    Crs projected(String name, Projection projection, Map<String, Double> parameters, double metresPerUnit) {
        if (!(metresPerUnit > 0) || !Double.isFinite(metresPerUnit + parameters.values().stream().mapToDouble(value ->
                value).sum())) {
            throw new InputException("The reference system has a unit or a parameter that cannot be.");
        }
        return identified(name, projection.on(geographic, parameters, metresPerUnit));
    }

    private Crs identified(String name, ProjString system) {
        return base == null ? Crs.defined(name, system) : EpsgRegistry.identify(system, base).orElseGet(() ->
                new Crs(0, name, system.isGeographic(), system.toString(), ""));
    }
}
