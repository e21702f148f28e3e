package org.fieldfuse.io.internal.write;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.crs.Reprojection;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * Routes to write. One of a single place is a station.
 *
 * @param crs null if nothing names one
 * @param routes by agent, the waypoints in order
 * @param altitude in metres above the start; NaN if none is given
 */
public record RouteSet(Space space, Crs crs, Map<String, Points> routes, double altitude) {
    /** Each route's longitudes and latitudes on WGS 84. */
    Map<String, List<double[]>> onEarth(String format) {
        if (crs == null && !space.isGeographic()) {
            throw new InputException(format + " needs longitudes and latitudes, and the reference system of "
                    + String.join(", ", space.names())
                    + " is not known. Name it with " + Remedy.CRS + ", or write .csv or .geojson.");
        }
        Reprojection reprojection = Reprojection.between(crs, Crs.WGS84, "the routes");
        Map<String, List<double[]>> moved = inPlane();
        moved.values().stream().flatMap(List::stream).forEach(place -> {
            reprojection.apply(place, 0, 1);
            if (Double.isNaN(place[0])) {
                throw new InputException("A waypoint lies beyond the reach of " + crs
                + ". Check the reference system.");
            }
            place[0] = Math.IEEEremainder(place[0], Space.FULL_CIRCLE);
        });
        return moved;
    }

    Map<String, List<double[]>> inPlane() {
        Map<String, List<double[]>> flat = new LinkedHashMap<>();
        routes.forEach((agent, route) -> flat.put(agent, Arrays.stream(route.rows()).map(point -> Vectors.select(point,
                space.shownInputs())).toList()));
        return flat;
    }
}
