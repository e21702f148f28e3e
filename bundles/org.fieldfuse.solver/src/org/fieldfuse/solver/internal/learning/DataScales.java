package org.fieldfuse.solver.internal.learning;

import java.util.Arrays;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;

/**
 * The sizes in the data that starts and bounds are taken from.
 *
 * @param variance of the residuals; never zero
 * @param extent for each input, in the unit of its length-scale; never zero
 * @param isFlat whether the readings are too few or too alike to learn from
 */
record DataScales(int readings, double variance, double[] extent, double[] centre, boolean isFlat) {
    private static final int FEWEST = 3;
    /** Values that differ by less than this share of their size differ by rounding alone. */
    private static final double ROUNDING = 1e-12;

    static DataScales of(Space space, Readings readings, double[] residuals) {
        Box bounds = readings.points().bounds();
        double variance = Vectors.dot(residuals, residuals) / residuals.length;
        double size = Vectors.dot(readings.values(), readings.values()) / residuals.length;
        boolean alike = variance <= ROUNDING * ROUNDING * size;
        // One reading says nothing of the spread but its size. Many equal readings say that it is tiny.
        double fallback = (size > 0 ? size : 1) * (readings.size() < FEWEST ? 1 : ROUNDING);
        Points middle = space.embed(Points.of(bounds.centre()));
        return new DataScales(readings.size(), alike ? fallback : variance,
                Arrays.stream(space.extent(bounds)).map(width -> width > 0 ? width : 1).toArray(),
                Vectors.of(space.dimension(), d -> middle.get(0, space.layout().coordinatesOf(d)[0])),
                alike || readings.size() < FEWEST);
    }
}
