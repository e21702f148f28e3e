package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.Column;

/**
 * The geometry of a two-dimensional grid whose rows run from the top.
 *
 * @param x the centre of the first column
 * @param y the centre of the first row
 * @param dy the step from row to row, usually negative
 */
record Raster(int columns, int rows, double x, double y, double dx, double dy, boolean isGeographic) {
    /** Supplies one cell's value in a band, or NaN. It is asked for cells in order. */
    @FunctionalInterface
    interface Values {
        double at(int band, int column, int row) throws IOException;
    }

    /** The coordinates, then the bands. */
    List<Column> columns(List<String> bands) {
        List<String> names = isGeographic ? List.of("lon", "lat") : List.of("x", "y");
        return Stream.concat(names.stream().map(name -> new Column(name, Column.Type.NUMBER, "")),
                bands.stream().map(name -> new Column(name, Column.Type.NUMBER, "", names))).toList();
    }

    /** The first and one past the last column, then row, that the query keeps. */
    int[] window(DataFile file, Query query) {
        int[] window = {0, columns, 0, rows};
        for (int c = 0; c < query.numbers().size(); c++) {
            int axis = file.columns().indexOf(file.column(query.numbers().get(c)));
            int place = c;
            if (axis < 2) {
                IntSummaryStatistics kept = IntStream.range(0, axis == 0 ? columns : rows)
                        .filter(i -> query.keeps(place, axis == 0 ? x + i * dx : y + i * dy)).summaryStatistics();
                window[2 * axis] = kept.getCount() == 0 ? 0 : kept.getMin();
                window[2 * axis + 1] = kept.getCount() == 0 ? 0 : kept.getMax() + 1;
            }
        }
        return window;
    }

    static long cells(int[] window) {
        return (long) (window[1] - window[0]) * (window[3] - window[2]);
    }

    void read(DataFile file, Query query, int[] window, Values values, TableBuilder table) throws IOException {
        if (query.label() != null) {
            throw new InputException(file.path() + " is a grid, and has no agents.");
        }
        Limits.require(cells(window), Limits.CELLS_READ, "cells in " + file.path(), "Cut out a region with --bounds");
        table.skipOutside((long) columns * rows - cells(window));
        int[] places = query.numbers().stream().mapToInt(name -> file.columns().indexOf(file.column(name))).toArray();
        double[] numbers = new double[places.length];
        for (int row = window[2]; row < window[3]; row++) {
            for (int column = window[0]; column < window[1]; column++) {
                for (int c = 0; c < places.length; c++) {
                    numbers[c] = places[c] == 0 ? x + column * dx
                            : places[c] == 1 ? y + row * dy : values.at(places[c] - 2, column, row);
                }
                if (!table.add(numbers, null, (long) row * columns + column + 1)) {
                    return;
                }
            }
        }
    }
}
