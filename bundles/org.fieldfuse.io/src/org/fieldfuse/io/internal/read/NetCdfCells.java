package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;

import ucar.ma2.Array;
import ucar.ma2.ArrayChar;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Dimension;
import ucar.nc2.Variable;

/** Goes through the cells that some NetCDF variables span together, a slab at a time, and only inside the bounds. */
final class NetCdfCells {
    private static final int SLAB = 1 << 22;

    private final Path file;
    private final List<Variable> variables;
    private final List<DoubleUnaryOperator> decoders;
    private final Query query;
    /** Those that are gone through, the slowest first. */
    private final List<Dimension> dimensions;
    /** The dimensions of stations, profiles or trajectories that the elements of a ragged array belong to. */
    private final Map<Dimension, Owners> owners = new HashMap<>();
    private final int[] from;
    private final int[] to;

    /** For each index along one of the dimensions that are gone through, its owner, or -1. */
    private record Owners(int along, int[] indices) {
    }

    /** The variables are the query's numbers, then its label if it has one. */
    NetCdfCells(Path file, CfLayout layout, List<Variable> variables, List<DoubleUnaryOperator> decoders,
            Query query) throws IOException {
        this.file = file;
        this.variables = variables;
        this.decoders = decoders;
        this.query = query;
        List<Dimension> wanted = variables.stream().flatMap(variable -> new CfAttributes(variable).dimensions()
                .stream()).distinct().toList();
        // Rows are numbered alike whatever is read, in the order of a variable that spans them all.
        List<Dimension> order = Stream.concat(variables.stream(), layout.variables().stream()).map(layout::span)
                .filter(span -> span.containsAll(wanted)).findFirst()
                .or(() -> Optional.of(wanted).filter(all -> variables.stream()
                .allMatch(Variable::isCoordinateVariable)))
                .orElseThrow(() -> new InputException("In " + file + ", " + variables.stream()
                .map(Variable::getNameAndDimensions).collect(Collectors.joining(", "))
                        + " do not lie on the same cells, and nothing says how they belong together. Name others with "
                        + Remedy.INPUTS + "."));
        dimensions = new ArrayList<>(order.stream().filter(wanted::contains).toList());
        for (int d = 0; d < dimensions.size(); d++) {
            findOwners(layout, d);
        }
        from = new int[dimensions.size()];
        to = dimensions.stream().mapToInt(Dimension::getLength).toArray();
        for (int c = 0; c < query.ranges().size(); c++) {
            if (variables.get(c).getRank() == 1 && dimensions.contains(variables.get(c).getDimension(0))
                    && !new CfAttributes(variables.get(c)).isText()) {
                narrow(c);
            }
        }
    }

    private void findOwners(CfLayout layout, int along) throws IOException {
        Dimension elements = dimensions.get(along);
        int[] indices = null;
        for (Optional<CfLayout.Link> link = layout.link(elements); link.isPresent() && !owners.containsKey(link.get()
                .owners()); link = layout.link(elements)) {
            int[] direct = directOwners(link.get(), elements.getLength());
            indices = indices == null ? direct : Arrays.stream(indices).map(i -> i < 0 ? i : direct[i]).toArray();
            elements = link.get().owners();
            owners.put(elements, new Owners(along, indices));
            dimensions.remove(elements);
        }
    }

    private int[] directOwners(CfLayout.Link link, int elements) throws IOException {
        Limits.require(Math.max(elements, link.owners().getLength()), Limits.ROWS, "elements in " + file,
                "Use a part of the file");
        Array stored = link.variable().read();
        CfDecoder decoder = new CfDecoder(link.variable());
        int[] direct = new int[elements];
        Arrays.fill(direct, -1);
        for (int i = 0, start = 0; i < stored.getSize(); i++) {
            double number = decoder.decode(stored.getDouble(i));
            if (link.isCount() && number > 0) {
                if (start + number > elements) {
                    throw new IOException("the counts in " + link.variable().getFullName()
                    + " add up to more elements than there are");
                }
                Arrays.fill(direct, start, start + (int) number, i);
                start += (int) number;
            } else if (!link.isCount() && number >= 0 && number < link.owners().getLength()) {
                direct[i] = (int) number;
            }
        }
        return direct;
    }

    private void narrow(int c) throws IOException {
        Limits.require(variables.get(c).getSize(), Limits.ROWS, "coordinates in " + file, "Use a part of the file");
        int d = dimensions.indexOf(variables.get(c).getDimension(0));
        Array values = variables.get(c).read();
        IntSummaryStatistics kept = IntStream.range(from[d], to[d])
                .filter(i -> query.keeps(c, decoders.get(c).applyAsDouble(values.getDouble(i)))).summaryStatistics();
        from[d] = kept.getCount() == 0 ? 0 : kept.getMin();
        to[d] = kept.getCount() == 0 ? 0 : kept.getMax() + 1;
    }

    void read(TableBuilder table) throws IOException {
        double cells = cells(from, to);
        Limits.require(cells, Limits.CELLS_READ, "cells in " + file, "Cut out a region with " + Remedy.BOUNDS);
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
        List<Slab> slabs = new ArrayList<>();
        for (Variable variable : variables) {
            slabs.add(new Slab(variable, lower, upper));
        }
        int[] index = lower.clone();
        double[] row = new double[query.numbers().size()];
        for (int left = (int) cells(lower, upper); left > 0; left--) {
            for (int v = 0; v < row.length; v++) {
                row[v] = decoders.get(v).applyAsDouble(slabs.get(v).number(index));
            }
            if (!table.add(row, query.label() == null ? null : slabs.get(row.length)
                    .label(index, decoders.get(row.length)), number(index))) {
                return false;
            }
            for (int d = index.length - 1; d >= 0 && ++index[d] == upper[d]; d--) {
                index[d] = lower[d];
            }
        }
        return true;
    }

    /** One variable's values in a slab. Along a dimension of owners or of characters it has them all. */
    private final class Slab {
        private final Array values;
        private final boolean isText;
        private final int[] origin;
        private final int[] shape;
        private final int[] along;
        private final int[][] owned;

        Slab(Variable variable, int[] lower, int[] upper) throws IOException {
            List<Dimension> own = new CfAttributes(variable).dimensions();
            origin = new int[variable.getRank()];
            shape = variable.getShape();
            owned = own.stream().map(owners::get).map(found -> found == null ? null : found.indices())
                    .toArray(int[][]::new);
            along = own.stream().mapToInt(dimension -> owners.containsKey(dimension) ? owners.get(dimension).along()
                    : dimensions.indexOf(dimension)).toArray();
            IntStream.range(0, along.length).filter(i -> owned[i] == null).forEach(i -> {
                origin[i] = lower[along[i]];
                shape[i] = upper[along[i]] - origin[i];
            });
            try {
                Array read = shape.length == 0 ? variable.read() : variable.read(origin, shape);
                values = read instanceof ArrayChar characters ? characters.make1DStringArray() : read;
            } catch (InvalidRangeException e) {
                throw new IOException(e.getMessage(), e);
            }
            isText = new CfAttributes(variable).isText();
        }

        /** Negative for an element that belongs to nothing. */
        private int place(int[] index) {
            int place = 0;
            for (int i = 0; i < along.length && place >= 0; i++) {
                int own = owned[i] == null ? index[along[i]] - origin[i] : owned[i][index[along[i]]];
                place = own < 0 ? own : place * shape[i] + own;
            }
            return place;
        }

        double number(int[] index) {
            int place = place(index);
            return place < 0 || isText ? Double.NaN : values.getDouble(place);
        }

        String label(int[] index, DoubleUnaryOperator decoder) {
            double number = decoder.applyAsDouble(number(index));
            String text = isText && place(index) >= 0 ? Objects.toString(values.getObject(place(index)), "").strip()
                    : Double.isNaN(number) ? "" : Numbers.exact(number);
            return text.isEmpty() ? null : text;
        }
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
