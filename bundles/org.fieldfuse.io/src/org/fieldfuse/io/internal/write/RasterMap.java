package org.fieldfuse.io.internal.write;

import java.util.Arrays;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/** A map as an image: east runs to the right, and rows run from the top. */
record RasterMap(Lattice lattice) {
    static RasterMap of(Space space, Points targets, String format) {
        int[] order = IntStream.concat(Arrays.stream(space.shownInputs()).filter(d -> d >= 0), IntStream.range(0,
                space.dimension())).distinct().toArray();
        return new RasterMap(Lattice.raster(new Points(Arrays.stream(order).mapToObj(d -> targets.axes()[d])
                .toArray(double[][]::new)), format));
    }

    int columns() {
        return lattice.levels()[0].length;
    }

    int rows() {
        return lattice.levels()[1].length;
    }

    /** A single row or column has square cells. */
    double step(int axis) {
        return lattice.step(lattice.levels()[axis].length > 1 ? axis : 1 - axis);
    }

    boolean isSquare() {
        return Math.abs(step(0) - step(1)) <= 1e-9 * step(0);
    }

    double left() {
        return lattice.levels()[0][0] - step(0) / 2;
    }

    double bottom() {
        return lattice.levels()[1][0] - step(1) / 2;
    }

    /** The index in {@link Lattice#spread} of a pixel. */
    int cell(int column, int row) {
        return (rows() - 1 - row) * columns() + column;
    }
}
