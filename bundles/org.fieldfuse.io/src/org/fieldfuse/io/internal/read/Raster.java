package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.Column;

/**
 * The geometry of a two-dimensional grid.
 *
 * @param terms x of the first cell's outer corner, its steps along a row and down a column, and then the same of y
 */
record Raster(int columns, int rows, double[] terms, Georeference plane) {

    /** Supplies one cell's value in a band, or NaN. It is asked for cells in order. */
    @FunctionalInterface
    interface Values {
        double at(int band, int column, int row) throws IOException;
    }

    /** The coordinates, then the bands. */
    List<Column> columns(List<Column> bands) {
        return Stream.concat(plane.columns().stream(), bands.stream()).toList();
    }

    /** Coordinates can be called x and y, and bands by their numbers, whatever a sidecar has named them. */
    static Optional<Column> byPlace(List<Column> columns, String name) {
        return IntStream.range(0, columns.size()).filter(c -> name.equalsIgnoreCase(c < 2 ? "xy".substring(c, c + 1)
                : columns.size() == 3 ? "value" : "band" + (c - 1)))
                .mapToObj(columns::get).findFirst();
    }

    Column band(String name, String unit) {
        return new Column(name, Column.Type.NUMBER, unit, plane.names());
    }

    private double coordinate(int axis, int column, int row) {
        return terms[3 * axis] + (terms[3 * axis + 1] + terms[3 * axis + 2]) / 2 + column * terms[3 * axis + 1] + row
                * terms[3 * axis + 2];
    }

    /** The first and one past the last column, then row, that the query can keep. */
    private int[] window(Query query, int[] places) {
        int[] window = {0, columns, 0, rows};
        for (int c = 0; c < places.length && terms[2] == 0 && terms[4] == 0; c++) {
            int axis = places[c];
            int place = c;
            if (axis < 2) {
                IntSummaryStatistics kept = IntStream.range(0, axis == 0 ? columns : rows)
                .filter(i -> query.keeps(place, coordinate(axis, i, i))).summaryStatistics();
                window[2 * axis] = kept.getCount() == 0 ? 0 : kept.getMin();
                window[2 * axis + 1] = kept.getCount() == 0 ? 0 : kept.getMax() + 1;
            }
        }
        return window;
    }

    void read(DataFile file, Query query, Values values, TableBuilder table) throws IOException {
        if (query.label() != null) {
            throw new InputException(file.path() + " is a grid, and has no agents.");
        }
        int[] places = query.numbers().stream().mapToInt(name -> file.columns().indexOf(file.column(name))).toArray();
        int[] window = window(query, places);
        long cells = (long) (window[1] - window[0]) * (window[3] - window[2]);
        Limits.require(cells, Limits.CELLS_READ, "cells in " + file.path(), "Cut out a region with " + Remedy.BOUNDS);
        table.skipOutside((long) columns * rows - cells);
        double[] numbers = new double[places.length];
        for (int row = window[2]; row < window[3]; row++) {
            for (int column = window[0]; column < window[1]; column++) {
                for (int c = 0; c < places.length; c++) {
                    numbers[c] = places[c] < 2 ? coordinate(places[c], column, row) : values.at(places[c] - 2, column,
                    row);
                }
                if (!table.add(numbers, null, (long) row * columns + column + 1)) {
                    return;
                }
            }
        }
    }
}
