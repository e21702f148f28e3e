package org.fieldfuse.io.internal.write;

import java.util.Arrays;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/** A map as an image: longitude or the first input runs to the right, and rows run from the top. */
record RasterMap(Lattice lattice) {
    static RasterMap of(Space space, Points targets, String format) {
        int[] order = IntStream.concat(space.isGeographic() ? IntStream.of(space.longitude(), space.latitude())
                : IntStream.empty(), IntStream.range(0, space.dimension())).distinct().toArray();
        return new RasterMap(Lattice.raster(new Points(Arrays.stream(order).mapToObj(d -> targets.axes()[d])
                .toArray(double[][]::new)), format));
    }

    int columns() {
        return lattice.levels()[0].length;
    }

    int rows() {
        return lattice.levels()[1].length;
    }

    double left() {
        return lattice.levels()[0][0] - lattice.step(0) / 2;
    }

    double bottom() {
        return lattice.levels()[1][0] - lattice.step(1) / 2;
    }

    /** The index in {@link Lattice#spread} of a pixel. */
    int cell(int column, int row) {
        return (rows() - 1 - row) * columns() + column;
    }
}
