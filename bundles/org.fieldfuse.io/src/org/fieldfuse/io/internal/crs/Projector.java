package org.fieldfuse.io.internal.crs;

import org.fieldfuse.solver.internal.geometry.Space;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** Takes places between a system and the longitudes and latitudes of its own datum, by Proj4J. */
final class Projector {
    static final ProjCoordinate NOWHERE = new ProjCoordinate(Double.NaN, Double.NaN);

    /** In metres. */
    private static final double MOST_ASTRAY = 1;

    private final ProjString system;
    private final CoordinateTransform forward;
    private final CoordinateTransform inverse;
    private final double period;

    Projector(ProjString system) {
        this.system = system;
        CoordinateReferenceSystem plane = new CRSFactory().createFromParameters("", system.forProj4j());
        CoordinateReferenceSystem angles = plane.createGeographic();
        forward = new CoordinateTransformFactory().createTransform(angles, plane);
        inverse = new CoordinateTransformFactory().createTransform(plane, angles);
        period = !system.method().matches("merc|eqc|cea") ? Double.POSITIVE_INFINITY : 4 * (forward.transform(
                new ProjCoordinate(Math.IEEEremainder(system.get("lon_0") + Space.POLE, Space.FULL_CIRCLE), 0),
                new ProjCoordinate()).x - system.get("x_0") / system.metresPerUnit());
    }

    /** After how many units a cylinder goes round the Earth; infinite for another projection. */
    double period() {
        return period;
    }

    /** Far outside its range a projection gives numbers that mean nothing, and those do not lead back. */
    ProjCoordinate project(ProjCoordinate degrees) {
        ProjCoordinate own = turned(degrees, -system.get("pm"));
        if (system.isGeographic()) {
            return own;
        }
        ProjCoordinate there = through(forward, own);
        ProjCoordinate back = through(inverse, there);
        return 1000 * Space.EARTH_RADIUS * Math.toRadians(Math.hypot(Math.IEEEremainder(own.x - back.x,
                Space.FULL_CIRCLE) * Math.cos(Math.toRadians(own.y)), own.y - back.y)) < MOST_ASTRAY ? there : NOWHERE;
    }

    /** In degrees east of Greenwich. */
    ProjCoordinate unproject(ProjCoordinate given) {
        if (system.isGeographic()) {
            return turned(given, system.get("pm"));
        }
        double origin = system.get("x_0") / system.metresPerUnit();
        ProjCoordinate place = new ProjCoordinate(origin + Math.IEEEremainder(given.x - origin, period), given.y);
        ProjCoordinate there = through(inverse, place);
        ProjCoordinate back = through(forward, there);
        return Math.hypot(Math.IEEEremainder(place.x - back.x, period), place.y - back.y) * system.metresPerUnit()
                < MOST_ASTRAY ? turned(there, system.get("pm")) : NOWHERE;
    }

    private static ProjCoordinate turned(ProjCoordinate degrees, double east) {
        return Math.abs(degrees.y) <= Space.POLE ? new ProjCoordinate(Math.IEEEremainder(degrees.x + east,
                Space.FULL_CIRCLE), degrees.y) : NOWHERE;
    }

    private static ProjCoordinate through(CoordinateTransform transform, ProjCoordinate place) {
        try {
            return Double.isFinite(place.x + place.y) ? transform.transform(place, new ProjCoordinate()) : NOWHERE;
        } catch (Proj4jException | IllegalStateException outside) {
            return NOWHERE;
        }
    }
}
