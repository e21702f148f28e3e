package org.fieldfuse.study.internal.map;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.model.LengthUnit;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Length;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Memory;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.MapPlane;
import org.fieldfuse.study.internal.data.Targets;

/** Lays a grid of targets over a domain, or over a part of it. */
final class MapGrid {
    static final String NO_CELL = "No cell of the grid lies inside the mask, on the chosen surface. Use a finer grid.";
    private static final double ROUNDING = 1e-9;
    private static final long MOST_IN_PIECES = 10_000_000_000L;

    private final Study study;
    private final Dataset data;
    private final MapPlane plane;
    private final DoubleConsumer room;
    private final Map<Integer, double[]> ranges = new HashMap<>();

    /**
     * Prepares to give the levels of a grid along each input.
     *
     * @param extent a range for some inputs, by name. A range may be one value
     * @param isWhole whether one process is to hold all cells
     */
    MapGrid(Study study, Dataset data, MapPlane plane, Map<String, double[]> extent, boolean isWhole) {
        room = isWhole ? this::requireRoom : cells -> Limits.require(cells, MOST_IN_PIECES, "grid cells",
                "Use a coarser grid");
        this.plane = plane;
        this.study = study;
        this.data = data;
        List<String> names = plane.space().names();
        extent.forEach((name, range) -> ranges.put(IntStream.range(0, names.size())
                .filter(d -> names.get(d).equalsIgnoreCase(name)).findFirst().orElseThrow(() -> new InputException(
                        "The extent names '" + name + "', and the inputs are " + String.join(", ", names) + ".")),
                range));
    }

    /** So many equal cells along each input. */
    double[][] counted(Tuple counts) {
        int dimension = plane.space().dimension();
        if (!counts.isCounts() || counts.size() != dimension) {
            throw new InputException("The grid needs a whole number from 1 up for each of the inputs "
                    + String.join(", ", plane.space().names()) + ", such as "
                    + String.join("x", Collections.nCopies(dimension, "50")) + ", but is " + counts.join("x") + "."
                    + (counts.size() != 2 || dimension < 3 ? "" : " For one map of all readings, add "
                    + Remedy.INPUTS.as(String.join(",", plane.names())) + "."));
        }
        room.accept(counts.product());
        Box box = extent();
        return onGlobe(Targets.cellCentres(box, IntStream.range(0, dimension)
                .map(d -> box.width(d) == 0 ? 1 : counts.ints()[d]).toArray()));
    }

    /** Square cells over the two inputs of the map. Their edges are multiples of the size, or start at the extent. */
    double[][] sized(Length length) {
        Box box = extent();
        int[] shown = Arrays.stream(plane.space().shownInputs()).filter(d -> d >= 0).toArray();
        double[] sides = plane.measure(length, box.centre()[shown[shown.length - 1]], "The cell size");
        IntToDoubleFunction size = d -> sides[d == shown[0] ? 0 : 1];
        if (Arrays.stream(shown).allMatch(d -> box.width(d) < size.applyAsDouble(d) && !ranges.containsKey(d))) {
            throw new InputException("One cell of " + length + (plane.space().isGeographic()
                    && length.unit() == LengthUnit.NONE ? " degrees" : "") + " is larger than the whole map, which is "
                    + Arrays.stream(shown).mapToObj(d -> Numbers.brief(box.width(d)))
                    .collect(Collectors.joining(" by "))
                    + (plane.space().isGeographic() && length.unit() == LengthUnit.NONE ? ". For metres, write "
                            + Remedy.CELL_SIZE.as(length + "m") : ". Give a smaller " + Remedy.CELL_SIZE) + ".");
        }
        double[] start = Vectors.of(box.dimension(), d -> ranges.containsKey(d) ? box.lower()[d]
                : size.applyAsDouble(d) * Math.floor(box.lower()[d] / size.applyAsDouble(d) + ROUNDING));
        IntToDoubleFunction cells = d -> Math.max(1, Math.ceil((box.upper()[d] - start[d]) / size.applyAsDouble(d)
                - ROUNDING));
        double[][] levels = IntStream.range(0, box.dimension())
                .mapToObj(d -> Arrays.stream(shown).anyMatch(each -> each == d) ? null : slices(d, box))
                .toArray(double[][]::new);
        room.accept(IntStream.range(0, levels.length)
                .mapToDouble(d -> levels[d] == null ? cells.applyAsDouble(d) : levels[d].length)
                .reduce(1, (a, b) -> a * b));
        for (int d : shown) {
            levels[d] = Vectors.of((int) cells.applyAsDouble(d), i -> start[d] + (i + 0.5) * size.applyAsDouble(d));
        }
        return onGlobe(levels);
    }

    private double[] slices(int input, Box box) {
        double from = box.lower()[input];
        double to = box.upper()[input];
        double[] values = from == to ? new double[] {from} : Arrays.stream(data.readings().points().axes()[input])
                .filter(value -> value >= from && value <= to).distinct().limit(MapFrame.MOST_LEVELS + 1).sorted()
                .toArray();
        if (values.length == 0 || values.length > MapFrame.MOST_LEVELS) {
            String name = plane.space().names().get(input);
            throw new InputException("A cell size is for the plane of the map, and the readings have "
                    + (values.length == 0 ? "no" : "over " + MapFrame.MOST_LEVELS) + " values of " + name
                    + " to map. Choose "
                    + "one with " + Remedy.EXTENT.as(name + "=VALUE") + ", or use " + Remedy.GRID + ".");
        }
        return values;
    }

    private Box extent() {
        Box box = plane.cover(data);
        for (Map.Entry<Integer, double[]> range : ranges.entrySet()) {
            box = box.with(range.getKey(), range.getValue()[0], range.getValue()[1]);
        }
        return box;
    }

    private void requireRoom(double cells) {
        Limits.require(cells, Limits.TARGETS, "grid cells", "Use a coarser grid, or " + Limits.ON_SPARK);
        Memory.require(cells * Double.BYTES * (2 * plane.space().dimension() + 16), "A map of this grid",
                "Use a coarser one");
    }

    private double[][] onGlobe(double[][] levels) {
        int latitude = plane.space().latitude();
        if (latitude >= 0) {
            levels[latitude] = Arrays.stream(levels[latitude]).filter(lat -> Math.abs(lat) <= Space.FULL_CIRCLE / 4)
                    .toArray();
        }
        return levels;
    }

    /** All cells that are kept, the first input fastest. */
    Targets targets(double[][] levels) {
        Targets targets = kept(Points.lattice(levels));
        if (targets.written().size() == 0) {
            throw new InputException(NO_CELL);
        }
        return targets;
    }

    /** Some cells, less those outside the mask or on the other surface. */
    Targets kept(Points cells) {
        Points moved = plane.moved(cells, data.plane(), "the map");
        int[] rows = IntStream.range(0, moved.size()).filter(i -> !Double.isNaN(moved.get(i, plane.space()
                .shownInputs()[0]))).toArray();
        rows = among(rows, data.frame().covered(List.of(), moved.select(rows)));
        rows = among(rows, Backgrounds.rowsOnSurface(moved.select(rows), data.space(), study));
        Points points = moved.select(rows);
        return new Targets(moved == cells ? points : cells.select(rows), Targets.unobserved(points, data).readings(),
                plane);
    }

    private static int[] among(int[] rows, int[] kept) {
        return Arrays.stream(kept).map(i -> rows[i]).toArray();
    }
}
