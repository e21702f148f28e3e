package org.fieldfuse.io.internal.crs;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.geometry.Points;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** Takes coordinates from one reference system to another, by Proj4J. It may be used by several threads. */
public final class Reprojection {
    public static final Reprojection NONE = new Reprojection();
    private Crs from;
    private Crs to;
    private Projector source;
    private Projector target;
    private Optional<DatumShift> leaving = Optional.empty();
    private Optional<DatumShift> arriving = Optional.empty();

    private Reprojection() {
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
        Reprojection reprojection = new Reprojection();
        reprojection.from = from;
        reprojection.to = to;
        if (needsShift(from, to)) {
            reprojection.leaving = shift(from);
            reprojection.arriving = shift(to);
        }
        try {
            reprojection.source = new Projector(from.definition());
            reprojection.target = new Projector(to.definition());
        } catch (Proj4jException | IllegalArgumentException | IllegalStateException e) {
            throw refusal.apply(e.getMessage());
        }
        return reprojection;
    }

    /** Whether Proj4J was found to agree with PROJ on such a projection, in both directions. */
    private static boolean isTrusted(Crs crs) {
        ProjString system = crs.definition();
        if (system.flags().stream().anyMatch(flag -> !flag.matches("\\+(no_uoff|nadgrids=@null|axis=...)"))) {
            return false;
        }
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

    private static boolean needsShift(Crs from, Crs to) {
        return !isAdrift(from) && !isAdrift(to) && !(from.definition().geographic().isSameAs(to.definition()
                .geographic())
                && EpsgRegistry.baseOf(from).equals(EpsgRegistry.baseOf(to)));
    }

    private static Optional<DatumShift> shift(Crs crs) {
        return crs.definition().shift().isEmpty() || crs.epsg() == Crs.WGS84.epsg() ? Optional.empty()
                : Optional.of(new DatumShift(crs));
    }

    /** After how many units the second system goes round the Earth, if it is a cylinder; otherwise infinite. */
    public double period() {
        return this == NONE ? Double.POSITIVE_INFINITY : target.period();
    }

    /** In metres, how far off the shifts between the datums may put a place of the first system. */
    public static double accuracy(Crs from, Crs to, double east, double north) {
        if (!from.isDefined() || !to.isDefined() || !isTrusted(from) || !needsShift(from, to)) {
            return 0;
        }
        ProjCoordinate place = new Projector(from.definition()).unproject(new ProjCoordinate(east, north));
        return Double.isNaN(place.x) ? 0 : Stream.of(from, to).map(Reprojection::shift).flatMap(Optional::stream)
                .mapToDouble(shift -> shift.accuracy(place)).sum();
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

    private synchronized ProjCoordinate moved(ProjCoordinate given) {
        ProjCoordinate own = source.unproject(given);
        if (Double.isNaN(own.x + own.y)) {
            return Projector.NOWHERE;
        }
        ProjCoordinate common = leaving.map(shift -> shift.toWgs84(own)).orElse(own);
        return target.project(arriving.map(shift -> shift.fromWgs84(common)).orElse(common));
    }
}
