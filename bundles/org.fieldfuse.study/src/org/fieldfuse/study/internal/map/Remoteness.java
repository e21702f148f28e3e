package org.fieldfuse.study.internal.map;

import java.util.Arrays;
import java.util.Random;

import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;

/** Tells how far places in the plane of a map are from the nearest reading. */
public final class Remoteness {
    /** Readings cover at least this share of the map's longer side around them. */
    private static final double LEAST_REACH = 0.02;
    private static final int SAMPLE = 400;

    private final Points readings;
    private final double[] units;
    private final PointTree tree;
    private final double reach;

    /** A unit across the map counts as {@code stretch} units up it; NaN if the two are not alike. */
    public Remoteness(Points places, Box extent, double stretch) {
        double side = Math.max(stretch * extent.width(0), extent.width(1));
        units = Double.isNaN(stretch) ? extent.units() : new double[] {side / stretch, side};
        readings = places.scaled(new double[2], units);
        tree = new PointTree(readings);
        // Readings that lie far apart, as stations do, each cover the usual gap to the next.
        double[] gaps = Arrays.stream(Sampling.thin(readings.indices(), SAMPLE, new Random(0)))
                .mapToDouble(i -> distance(readings.point(i), 2)).sorted().toArray();
        reach = Math.max(LEAST_REACH, gaps.length == 0 ? 0 : 2 * gaps[gaps.length / 2]);
    }

    /** 0 within the reach of a reading, rising to 1 at twice that distance. */
    public double at(double x, double y) {
        return Math.max(0, Math.min(1, distance(new double[] {x / units[0], y / units[1]}, 1) / reach - 1));
    }

    private double distance(double[] point, int rank) {
        int[] nearest = tree.nearest(point, rank);
        return nearest.length == 0 ? Double.POSITIVE_INFINITY : Math.hypot(
                readings.get(nearest[nearest.length - 1], 0) - point[0],
                readings.get(nearest[nearest.length - 1], 1) - point[1]);
    }
}
