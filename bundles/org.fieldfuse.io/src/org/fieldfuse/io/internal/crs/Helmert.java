package org.fieldfuse.io.internal.crs;

import java.util.List;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Space;
import org.locationtech.proj4j.ProjCoordinate;

/**
 * One way from a datum to WGS 84.
 *
 * @param terms three translations in metres, three turns of the position vector in seconds, and a scale in millionths
 * @param accuracy in metres, as EPSG states it
 * @param area where it holds: west, south, east and north
 */
record Helmert(double[] terms, double accuracy, double[] area) {

    /** EPSG's own mark for an accuracy that is not known. */
    static final double UNKNOWN = 999;

    static Helmert everywhere(List<Double> terms, double accuracy) {
        return new Helmert(Vectors.of(7, i -> i < terms.size() ? terms.get(i) : 0), accuracy, new double[] {
            -Space.FULL_CIRCLE, -Space.POLE, Space.FULL_CIRCLE, Space.POLE});
    }

    /** How many degrees a place lies outside an area. */
    static double outside(double[] area, double lon, double lat) {
        double across = Math.abs(Math.IEEEremainder(lon - (area[0] + area[2]) / 2, Space.FULL_CIRCLE));
        return Math.hypot(Math.max(0, across - (area[2] - area[0]) / 2) * Math.cos(Math.toRadians(lat)),
                Math.max(0, Math.max(area[1] - lat, lat - area[3])));
    }

    /** Moves a geocentric place: to WGS 84 for a {@code sign} of 1, and back for -1. */
    ProjCoordinate apply(ProjCoordinate place, int sign) {
        double[] from = {place.x, place.y, place.z};
        double[] to = Vectors.of(3, d -> from[d] + sign * (terms[d] + 1e-6 * terms[6] * from[d] + Math.toRadians(
                terms[3 + (d + 1) % 3] * from[(d + 2) % 3] - terms[3 + (d + 2) % 3] * from[(d + 1) % 3]) / 3600));
        return new ProjCoordinate(to[0], to[1], to[2]);
    }
}
