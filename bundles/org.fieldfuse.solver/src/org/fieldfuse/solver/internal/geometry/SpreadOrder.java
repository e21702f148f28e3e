package org.fieldfuse.solver.internal.geometry;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;

/**
 * Orders points so that the first of them, however many are taken, cover the ground evenly. Points that crowd, or that
 * repeat a place, come last.
 */
public final class SpreadOrder {
    private final Points points;
    private final int[] rows;
    /** For each point, the width of the box in which it was the second to be chosen. */
    private final float[] spacings;

    /** The rows from one to another, of which one point is chosen already. */
    private record Cell(int from, int to, int chosen) {
    }

    private SpreadOrder(Points points) {
        this.points = points;
        rows = points.indices();
        spacings = new float[rows.length];
    }

    /** Distances are Euclidean in the points' own coordinates. */
    public static int[] of(Points points) {
        SpreadOrder spread = new SpreadOrder(points);
        int first = spread.middlemost(0, points.size());
        spread.spacings[first] = Float.MAX_VALUE;
        Deque<Cell> cells = new ArrayDeque<>(List.of(new Cell(0, points.size(), first)));
        while (!cells.isEmpty()) {
            spread.split(cells.pop(), cells::push);
        }
        // On a lattice many spacings are equal, and the points that have them must not come row by row.
        int[] shuffled = Sampling.choose(points.size(), points.size(), new Random(0));
        return IntStream.range(0, shuffled.length)
                .mapToLong(i -> (long) -Float.floatToIntBits(spread.spacings[shuffled[i]]) << Integer.SIZE | i).sorted()
                .mapToInt(key -> shuffled[(int) key]).toArray();
    }

    private void split(Cell cell, Consumer<Cell> next) {
        Box box = bounds(cell.from(), cell.to());
        int input = Vectors.argMax(Vectors.of(box.dimension(), d -> (float) box.width(d)));
        double[] keys = points.axes()[input];
        // Off the middle, where rounding would decide for a lattice's points.
        double border = box.lower()[input] + 0.4999 * box.width(input);
        int middle = cell.from();
        for (int i = cell.from(); i < cell.to(); i++) {
            int row = rows[i];
            if (keys[row] <= border) {
                rows[i] = rows[middle];
                rows[middle++] = row;
            }
        }
        if (middle < cell.to()) {
            boolean isBelow = keys[cell.chosen()] <= border;
            int other = isBelow ? middlemost(middle, cell.to()) : middlemost(cell.from(), middle);
            spacings[other] = (float) box.width(input);
            Stream.of(new Cell(cell.from(), middle, isBelow ? cell.chosen() : other),
                    new Cell(middle, cell.to(), isBelow ? other : cell.chosen()))
                    .filter(half -> half.to() - half.from() > 1).forEach(next);
        }
    }

    private int middlemost(int from, int to) {
        double[] centre = bounds(from, to).centre();
        int best = rows[from];
        float least = Float.POSITIVE_INFINITY;
        for (int i = from; i < to; i++) {
            double squared = points.squaredDistance(rows[i], centre);
            if ((float) squared < least) {
                least = (float) squared;
                best = rows[i];
            }
        }
        return best;
    }

    private Box bounds(int from, int to) {
        double[] lower = points.point(rows[from]);
        double[] upper = lower.clone();
        for (int d = 0; d < lower.length; d++) {
            double[] axis = points.axes()[d];
            for (int i = from + 1; i < to; i++) {
                lower[d] = Math.min(lower[d], axis[rows[i]]);
                upper[d] = Math.max(upper[d], axis[rows[i]]);
            }
        }
        return new Box(lower, upper);
    }
}
