package org.fieldfuse.solver.internal.planning;

import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.geometry.Box;

/** A grid over a box in the plane, with a place in each cell, row by row. */
record Cells(Box box, int columns, int rows, List<double[]> places) {
    int size() {
        return places.size();
    }

    int column(double x) {
        return (int) Math.max(0, Math.min(columns - 1, (x - box.lower()[0]) / box.width(0) * columns));
    }

    int row(double y) {
        return (int) Math.max(0, Math.min(rows - 1, (y - box.lower()[1]) / box.width(1) * rows));
    }

    int at(double[] place) {
        return row(place[1]) * columns + column(place[0]);
    }

    /** The cells at most so many rows and columns from one, itself included. */
    IntStream around(int cell, int reach) {
        int column = cell % columns;
        return IntStream.rangeClosed(Math.max(0, cell / columns - reach), Math.min(rows - 1, cell / columns + reach))
                .flatMap(row -> IntStream.rangeClosed(Math.max(0, column - reach), Math.min(columns - 1, column
                + reach)).map(each -> row * columns + each));
    }
}
