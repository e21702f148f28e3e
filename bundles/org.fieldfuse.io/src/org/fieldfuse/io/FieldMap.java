package org.fieldfuse.io;

import java.util.List;
import java.util.OptionalInt;

/**
 * Predictions at some targets, as columns: the inputs, and then the layers. Each array is a copy, with a value for each
 * target. Not meant to be implemented by others.
 */
public interface FieldMap {
    /** The number of targets. */
    int size();

    /** The inputs that place a target. */
    List<Column> inputs();

    /** The targets' coordinates along an input, by its place among {@link #inputs}. */
    double[] coordinates(int input);

    /**
     * The names of the layers, which are the columns that {@code predict} writes. "mean" and "sd" come first, unless
     * the user chose others.
     */
    List<String> layerNames();

    /** A layer by its name. */
    double[] layer(String name);

    /** The name of what was measured. */
    String valueName();

    /** Its unit, or empty. */
    String unit();

    /** The EPSG code of the coordinate reference system, if it is known. */
    OptionalInt epsg();
}
