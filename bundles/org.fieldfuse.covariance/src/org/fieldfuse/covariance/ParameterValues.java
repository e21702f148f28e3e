package org.fieldfuse.covariance;

/** The values that FieldFuse hands to {@link CovarianceFamily#create}. Not meant to be implemented by others. */
public interface ParameterValues {
    /** The number of coordinates of a point. */
    int coordinates();

    /** The value of a parameter that has a single one. */
    double get(String name);

    /** The values of a parameter that has one for each input, as a new array with an entry for each coordinate. */
    double[] perCoordinate(String name);
}
