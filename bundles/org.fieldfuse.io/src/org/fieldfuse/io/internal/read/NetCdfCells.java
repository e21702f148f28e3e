package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.Numbers;
import ucar.ma2.Array;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Dimension;
import ucar.nc2.Variable;

/** Goes through the cells that some NetCDF variables span together, a slab at a time, and only inside the bounds. */
final class NetCdfCells {
    private static final int SLAB = 1 << 22;

    private final Path file;
    private final List<Variable> variables;
    private final List<CfDecoder> decoders;
    private final Query query;
    private final List<Dimension> dimensions;
    private final int[] from;
    private final int[] to;

    /** The variables are the query's numbers, then its label if it has one. */
    NetCdfCells(Path file, List<Variable> variables, Query query) throws IOException {
        this.file = file;
        this.variables = variables;
        this.query = query;
        decoders = variables.stream().map(CfDecoder::new).toList();
        dimensions = variables.stream().sorted(Comparator.comparingInt(Variable::getRank).reversed())
                .flatMap(variable -> variable.getDimensions().stream()).distinct().toList();
        from = new int[dimensions.size()];
        to = dimensions.stream().mapToInt(Dimension::getLength).toArray();
        for (int c = 0; c < query.ranges().size(); c++) {
            if (variables.get(c).getRank() == 1) {
                narrow(c);
            }
        }
    }

    private void narrow(int c) throws IOException {
        Limits.require(variables.get(c).getSize(), Limits.ROWS, "coordinates in " + file, "Use a part of the file");
        int d = dimensions.indexOf(variables.get(c).getDimension(0));
        Array values = variables.get(c).read();
        IntSummaryStatistics kept = IntStream.range(from[d], to[d])
                .filter(i -> query.keeps(c, decoders.get(c).decode(values.getDouble(i)))).summaryStatistics();
        from[d] = kept.getCount() == 0 ? 0 : kept.getMin();
        to[d] = kept.getCount() == 0 ? 0 : kept.getMax() + 1;
    }

    void read(TableBuilder table) throws IOException {
        double cells = cells(from, to);
        Limits.require(cells, Limits.CELLS_READ, "cells in " + file, "Cut out a region with --bounds");
        table.skipOutside((long) (cells(new int[from.length],
                dimensions.stream().mapToInt(Dimension::getLength).toArray()) - cells));
        if (cells > 0) {
            read(from, to, table);
        }
    }

    /** Halves the slowest dimension until the slab is small. Returns whether more rows are wanted. */
    private boolean read(int[] lower, int[] upper, TableBuilder table) throws IOException {
        if (cells(lower, upper) <= SLAB) {
            return readSlab(lower, upper, table);
        }
        int d = IntStream.range(0, lower.length).filter(i -> upper[i] - lower[i] > 1).findFirst().orElseThrow();
        int[] firstEnd = upper.clone();
        int[] secondStart = lower.clone();
        firstEnd[d] = (lower[d] + upper[d]) >>> 1;
        secondStart[d] = firstEnd[d];
        return read(lower, firstEnd, table) && read(secondStart, upper, table);
    }

    private boolean readSlab(int[] lower, int[] upper, TableBuilder table) throws IOException {
        Array[] slabs = new Array[variables.size()];
        int[][] strides = new int[slabs.length][lower.length];
        for (int v = 0; v < slabs.length; v++) {
            int[] own = variables.get(v).getDimensions().stream().mapToInt(dimensions::indexOf).toArray();
            try {
                slabs[v] = own.length == 0 ? variables.get(v).read() : variables.get(v).read(
                        Arrays.stream(own).map(d -> lower[d]).toArray(),
                        Arrays.stream(own).map(d -> upper[d] - lower[d]).toArray());
            } catch (InvalidRangeException e) {
                throw new IOException(e.getMessage(), e);
            }
            for (int i = own.length - 1, stride = 1; i >= 0; stride *= upper[own[i]] - lower[own[i]], i--) {
                strides[v][own[i]] += stride;
            }
        }
        int[] index = lower.clone();
        double[] row = new double[query.numbers().size()];
        for (int left = (int) cells(lower, upper); left > 0; left--) {
            String label = null;
            for (int v = 0; v < slabs.length; v++) {
                int place = 0;
                for (int d = 0; d < index.length; d++) {
                    place += (index[d] - lower[d]) * strides[v][d];
                }
                double value = decoders.get(v).decode(slabs[v].getDouble(place));
                if (v < row.length) {
                    row[v] = value;
                } else if (!Double.isNaN(value)) {
                    label = Numbers.exact(value);
                }
            }
            if (!table.add(row, label, number(index))) {
                return false;
            }
            for (int d = index.length - 1; d >= 0 && ++index[d] == upper[d]; d--) {
                index[d] = lower[d];
            }
        }
        return true;
    }

    /** A cell's place in the whole file, from 1. */
    private long number(int[] index) {
        long number = 0;
        for (int d = 0; d < index.length; d++) {
            number = number * dimensions.get(d).getLength() + index[d];
        }
        return number + 1;
    }

    private static double cells(int[] lower, int[] upper) {
        return IntStream.range(0, lower.length).mapToDouble(d -> upper[d] - lower[d]).reduce(1, (a, b) -> a * b);
    }
}
