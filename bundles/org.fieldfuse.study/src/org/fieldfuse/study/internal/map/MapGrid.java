package org.fieldfuse.study.internal.map;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Memory;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.Targets;

/** Lays a grid of targets over a domain, or over a part of it. */
final class MapGrid {
    private static final double ROUNDING = 1e-9;

    private final Study study;
    private final Dataset data;
    private final Map<Integer, double[]> ranges = new HashMap<>();

    /** The {@code extent} has a range for some inputs, by name. A range may be one value. */
    MapGrid(Study study, Dataset data, Map<String, double[]> extent) {
        this.study = study;
        this.data = data;
        List<String> names = data.space().names();
        extent.forEach((name, range) -> ranges.put(IntStream.range(0, names.size())
                .filter(d -> names.get(d).equalsIgnoreCase(name)).findFirst().orElseThrow(() -> new InputException(
                        "The extent names '" + name + "', and the inputs are " + String.join(", ", names) + ".")),
                range));
    }

    /** So many equal cells along each input. */
    Targets counted(Tuple counts) {
        int dimension = data.space().dimension();
        if (!counts.isCounts() || counts.size() != dimension) {
            throw new InputException("The grid needs a whole number from 1 up for each of the inputs "
                    + String.join(", ", data.space().names()) + ", such as "
                    + String.join("x", Collections.nCopies(dimension, "50")) + ", but is " + counts.join("x") + "."
                    + (counts.size() != 2 || dimension < 3 ? "" : " For one map of all readings, add --inputs "
                    + Arrays.stream(data.space().shownInputs())
                            .mapToObj(data.space().names()::get).collect(Collectors.joining(",")) + "."));
        }
        requireRoom(counts.product());
        Box box = extent();
        return targets(Targets.cellCentres(box, IntStream.range(0, dimension)
                .map(d -> box.width(d) == 0 ? 1 : counts.ints()[d]).toArray()));
    }

    /** Square cells over the two inputs of the map. Their edges are multiples of the size, or start at the extent. */
    Targets sized(double size) {
        Box box = extent();
        int[] shown = Arrays.stream(data.space().shownInputs()).filter(d -> d >= 0).toArray();
        double[] start = Vectors.of(box.dimension(),
                d -> ranges.containsKey(d) ? box.lower()[d] : size * Math.floor(box.lower()[d] / size + ROUNDING));
        IntToDoubleFunction cells = d -> Math.max(1, Math.ceil((box.upper()[d] - start[d]) / size - ROUNDING));
        double[][] levels = IntStream.range(0, box.dimension())
                .mapToObj(d -> Arrays.stream(shown).anyMatch(each -> each == d) ? null : slices(d, box))
                .toArray(double[][]::new);
        requireRoom(IntStream.range(0, levels.length)
                .mapToDouble(d -> levels[d] == null ? cells.applyAsDouble(d) : levels[d].length)
                .reduce(1, (a, b) -> a * b));
        for (int d : shown) {
            levels[d] = Vectors.of((int) cells.applyAsDouble(d), i -> start[d] + (i + 0.5) * size);
        }
        return targets(levels);
    }

    private double[] slices(int input, Box box) {
        double from = box.lower()[input];
        double to = box.upper()[input];
        double[] values = from == to ? new double[] {from} : Arrays.stream(data.readings().points().axes()[input])
                .filter(value -> value >= from && value <= to).distinct().limit(MapFrame.MOST_LEVELS + 1).sorted()
                .toArray();
        if (values.length == 0 || values.length > MapFrame.MOST_LEVELS) {
            String name = data.space().names().get(input);
            throw new InputException("A cell size is for the plane of the map, and the readings have "
                    + (values.length == 0 ? "no" : "over " + MapFrame.MOST_LEVELS) + " values of " + name
                    + " to map. Choose "
                    + "one with --extent " + name + "=VALUE, or use --grid.");
        }
        return values;
    }

    private Box extent() {
        Box box = data.domain();
        for (Map.Entry<Integer, double[]> range : ranges.entrySet()) {
            box = box.with(range.getKey(), range.getValue()[0], range.getValue()[1]);
        }
        return box;
    }

    private void requireRoom(double cells) {
        Limits.require(cells, Limits.TARGETS, "grid cells", "Use a coarser grid");
        Memory.require(cells * Double.BYTES * (2 * data.space().dimension() + 16), "A map of this grid",
                "Use a coarser one");
    }

    /** The first input fastest, less the cells outside the mask, on the other surface or beyond a pole. */
    private Targets targets(double[][] levels) {
        int latitude = data.space().latitude();
        if (latitude >= 0) {
            levels[latitude] = Arrays.stream(levels[latitude]).filter(lat -> Math.abs(lat) <= Space.FULL_CIRCLE / 4)
                    .toArray();
        }
        Points points = Points.lattice(levels);
        points = data.mask() == null ? points : points.select(data.mask().inside(points, data.space()));
        points = Backgrounds.onSurface(points, data.space(), study);
        if (points.size() == 0) {
            throw new InputException(
                    "No cell of the grid lies inside the mask, on the chosen surface. Use a finer grid.");
        }
        return Targets.unobserved(points, data);
    }
}
