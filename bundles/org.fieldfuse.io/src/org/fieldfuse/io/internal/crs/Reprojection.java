package org.fieldfuse.io.internal.crs;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** Takes coordinates from one reference system to another, by Proj4J. It may be used by several threads. */
public final class Reprojection {
    public static final Reprojection NONE = new Reprojection(null, null);
    /** In metres. */
    private static final double MOST_ASTRAY = 1;
    private static final ProjCoordinate NOWHERE = new ProjCoordinate(Double.NaN, Double.NaN);

    private final double metresPerUnit;
    private final Crs from;
    private final Crs to;
    private CoordinateTransform transform;
    private CoordinateTransform back;

    private Reprojection(Crs from, Crs to) {
        this.from = from;
        this.to = to;
        metresPerUnit = from == null ? 1 : from.metresPerUnit();
    }

    /**
     * None if either system is null, or both are the same.
     *
     * @param what is in the first system, for the message if they cannot be reconciled
     */
    public static Reprojection between(Crs from, Crs to, String what) {
        if (from == null || to == null || from.isSameAs(to)) {
            return NONE;
        }
        Function<String, InputException> refusal = why -> new InputException("Cannot reproject " + what + " from "
                + from + " to " + to + ": " + why + ". Convert one of them first, as gdalwarp and ogr2ogr do.");
        for (Crs crs : List.of(from, to)) {
            if (!crs.isDefined() || !isTrusted(crs)) {
                throw refusal.apply("the projection of the " + (crs == from ? "first" : "second")
                + " is not among those that FieldFuse knows");
            }
        }
        if (!from.definition().hasEarthOf(to.definition()) && (isAdrift(from) || isAdrift(to))) {
            throw refusal.apply("the shift between their datums is not known, and may be hundreds of metres");
        }
        Reprojection reprojection = new Reprojection(from, to);
        try {
            reprojection.transform = transform(from.definition(), to.definition());
            reprojection.back = transform(to.definition(), from.definition());
        } catch (Proj4jException | IllegalArgumentException | IllegalStateException e) {
            throw refusal.apply(e.getMessage());
        }
        return reprojection;
    }

    /** Whether Proj4J was found to agree with PROJ on such a projection, in both directions. */
    private static boolean isTrusted(Crs crs) {
        ProjString system = crs.definition();
        return switch (system.method()) {
            case "longlat", "tmerc", "lcc", "aea", "laea", "stere", "sterea", "merc", "cea", "cass", "somerc", "nzmg",
                    "aeqd" -> true;
            case "sinu" -> system.get("rf") == 0;
            case "eqc" -> system.get("lat_ts") == 0 && system.get("lat_0") == 0 && system.get("lon_0") == 0;
            case "omerc" -> system.flags().contains("+no_uoff") || system.get("alpha") == system.get("gamma");
            case "krovak" -> crs.name().contains("East North");
            default -> false;
        };
    }

    /** Models and satellites take the coordinates of WGS 84 onto their spheres as they are. */
    private static boolean isAdrift(Crs crs) {
        return crs.definition().shift().isEmpty() && crs.definition().get("rf") != 0;
    }

    private static CoordinateTransform transform(ProjString from, ProjString to) {
        return new CoordinateTransformFactory().createTransform(system(from), system(to));
    }

    private static CoordinateReferenceSystem system(ProjString definition) {
        return new CRSFactory().createFromParameters("", definition.forProj4j());
    }

    public Reprojection inverse() {
        return between(to, from, "");
    }

    /** Changes two entries of a row. They become NaN for a place that the other system does not have. */
    public void apply(double[] row, int east, int north) {
        if (this != NONE) {
            ProjCoordinate place = moved(new ProjCoordinate(row[east], row[north]));
            row[east] = place.x;
            row[north] = place.y;
        }
    }

    /** The points with the two inputs of a {@code plane} changed. */
    public Points apply(Points points, int[] plane) {
        if (this == NONE) {
            return points;
        }
        double[][] axes = points.axes().clone();
        Arrays.stream(plane).forEach(d -> axes[d] = new double[points.size()]);
        for (int i = 0; i < points.size(); i++) {
            ProjCoordinate place = moved(new ProjCoordinate(points.get(i, plane[0]), points.get(i, plane[1])));
            axes[plane[0]][i] = place.x;
            axes[plane[1]][i] = place.y;
        }
        return new Points(axes, points.covariates());
    }

    /** Far outside its range a projection gives numbers that mean nothing, and those do not lead back. */
    private synchronized ProjCoordinate moved(ProjCoordinate given) {
        ProjCoordinate place = from.isGeographic() ? new ProjCoordinate(Math.IEEEremainder(given.x, Space.FULL_CIRCLE),
                given.y) : given;
        if (Double.isFinite(place.x + place.y) && !(from.isGeographic() && Math.abs(place.y) > Space.POLE)) {
            try {
                ProjCoordinate there = transform.transform(place, new ProjCoordinate());
                return metres(place, back.transform(there, new ProjCoordinate())) < MOST_ASTRAY ? there : NOWHERE;
            } catch (Proj4jException | IllegalStateException outside) {
                return NOWHERE;
            }
        }
        return NOWHERE;
    }

    private double metres(ProjCoordinate first, ProjCoordinate second) {
        return !from.isGeographic() ? Math.hypot(first.x - second.x, first.y - second.y) * metresPerUnit
                : 1000 * Space.EARTH_RADIUS * Math.toRadians(Math.hypot(Math.IEEEremainder(first.x - second.x,
                Space.FULL_CIRCLE) * Math.cos(Math.toRadians(first.y)), first.y - second.y));
    }
}
