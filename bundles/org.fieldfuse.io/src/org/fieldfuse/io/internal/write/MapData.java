package org.fieldfuse.io.internal.write;

import java.util.Map;

import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * A map to be written.
 *
 * @param layers by name, a value for each target; "mean" and "sd" come first
 * @param unit of the value, or empty
 * @param epsg the code of the coordinate reference system, or 0 if it is unknown
 */
public record MapData(Space space, Points targets, Map<String, double[]> layers, String valueName, String unit,
        int epsg) {
}
