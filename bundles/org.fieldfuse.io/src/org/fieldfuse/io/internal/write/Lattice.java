package org.fieldfuse.io.internal.write;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;

/**
 * The lattice that some points lie on. They need not fill it.
 *
 * @param levels for each input, its values in rising order
 * @param cells for each point, its cell, with the first input fastest
 */
public record Lattice(double[][] levels, int[] cells) {
    /** How far from an even step a coordinate may be, as a share of the step: files round their coordinates. */
    private static final double EVEN = 0.01;
    /** Points that fill less of their lattice than this are scattered. */
    private static final double SPARSEST = 0.01;

    /** Nothing if the points are scattered. Rows and columns that no point lies on are filled in if steps are even. */
    public static Optional<Lattice> of(Points points) {
        double[][] levels = Arrays.stream(points.axes()).map(Lattice::levels).toArray(double[][]::new);
        double size = Arrays.stream(levels).mapToDouble(level -> level.length).reduce(1, (a, b) -> a * b);
        boolean scattered = points.dimension() > 1 && points.size() > 2
                && Arrays.stream(levels).anyMatch(level -> !isEven(level) && level.length > points.size() / 2);
        if (scattered || size * SPARSEST > points.size() || size > 2.0 * Limits.TARGETS) {
            return Optional.empty();
        }
        int[] cells = new int[points.size()];
        for (int d = levels.length - 1; d >= 0; d--) {
            for (int i = 0; i < cells.length; i++) {
                cells[i] = cells[i] * levels[d].length + nearest(levels[d], points.get(i, d));
            }
        }
        return Optional.of(new Lattice(levels, cells));
    }

    /** An even lattice over the first two inputs, or an error that names the format that needs it. */
    static Lattice raster(Points points, String format) {
        return of(points).filter(lattice -> points.dimension() >= 2 && lattice.size() == lattice.levels[0].length
                * lattice.levels[1].length && isEven(lattice.levels[0]) && isEven(lattice.levels[1]))
                .orElseThrow(() -> new InputException(format + " needs targets on an even grid over the first two "
                        + "inputs, at one value of any other. Use " + Remedy.GRID + ", or write CSV or NetCDF."));
    }

    public int size() {
        return Arrays.stream(levels).mapToInt(level -> level.length).reduce(1, (a, b) -> a * b);
    }

    /** The step along an input with even levels; 1 if it has one level. */
    public double step(int input) {
        double[] level = levels[input];
        return level.length < 2 ? 1 : (level[level.length - 1] - level[0]) / (level.length - 1);
    }

    /** A value for each cell, with NaN where no point lies. */
    public double[] spread(double[] values) {
        double[] spread = Vectors.of(size(), i -> Double.NaN);
        for (int i = 0; i < cells.length; i++) {
            spread[cells[i]] = values[i];
        }
        return spread;
    }

    /** The level along an input whose cell holds a value, or -1. */
    public int indexAt(int input, double value) {
        double[] level = levels[input];
        return value < level[0] - step(input) / 2 || value > level[level.length - 1] + step(input) / 2 ? -1
                : nearest(level, value);
    }

    private static int nearest(double[] level, double value) {
        int found = Arrays.binarySearch(level, value);
        int above = found >= 0 ? found : Math.min(-found - 1, level.length - 1);
        return above > 0 && value - level[above - 1] < level[above] - value ? above - 1 : above;
    }

    private static double[] levels(double[] values) {
        double[] sorted = Arrays.stream(values).map(v -> v + 0.0).sorted().toArray();
        double[] distinct = IntStream.range(0, sorted.length).filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .mapToDouble(i -> sorted[i]).toArray();
        if (distinct.length < 3 || isEven(distinct)) {
            return distinct;
        }
        double span = distinct[distinct.length - 1] - distinct[0];
        double least = IntStream.range(1, distinct.length).mapToDouble(i -> distinct[i] - distinct[i - 1]).min()
                .orElseThrow();
        long steps = IntStream.range(1, distinct.length)
                .mapToLong(i -> Math.round(Math.min(span / least, (distinct[i] - distinct[i - 1]) / least))).sum();
        if (steps < 0 || steps > 10L * distinct.length) {
            return distinct;
        }
        double[] even = Vectors.of((int) steps + 1, i -> distinct[0] + span * i / steps);
        return Arrays.stream(distinct).allMatch(v -> Math.abs(even[nearest(even, v)] - v) <= EVEN * least) ? even
                : distinct;
    }

    private static boolean isEven(double[] level) {
        double step = (level[level.length - 1] - level[0]) / Math.max(1, level.length - 1);
        return IntStream.range(0, level.length).allMatch(i -> Math.abs(level[i] - level[0] - i * step) <= EVEN * step);
    }
}
