package org.fieldfuse.solver.placement;

import java.util.Random;

/**
 * What a {@link SupportPlacement} is asked for. A point has a coordinate for each input, in the units of the readings:
 * degrees for longitude and latitude, and days since 1970 for dates. Not meant to be implemented by others.
 */
public interface PlacementRequest {
    /** How many points are wanted. */
    int size();

    /** The lower corner of the area. */
    double[] lower();

    /** The upper corner of the area. */
    double[] upper();

    /** How far beyond the area points may lie, as a share of its width. */
    double margin();

    /** The points in the area and its margin at which readings are taken. There may be none. */
    double[][] readingPlaces();

    /** The study's covariance of the field at two points, without noise. */
    double covariance(double[] x, double[] y);

    /** The only source of chance to use, so that a study's seed fixes its results. */
    Random random();
}
