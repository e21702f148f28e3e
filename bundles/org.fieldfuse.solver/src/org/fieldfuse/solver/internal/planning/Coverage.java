package org.fieldfuse.solver.internal.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * A quick stand-in for the variance that routes leave: at each cell, the lower of what it has now and what its distance
 * from the nearest leg gives. A leg is the two coordinates of each of its ends, which may be the same.
 */
final class Coverage {
    private static final double ROUNDING = 1e-9;

    private final Cells cells;
    private final double[] stretch;
    private final double[] xs;
    private final double[] ys;
    private final double[] weights;
    private final double[] before;
    private final double[] table;
    /** No leg is looked for further than this. */
    private final double radius;
    private final double[] distances;
    /** What the last trial would change. */
    private final int[] changedCells;
    private final double[] changedDistances;
    private int changes;

    /** For each cell, how much it matters, and its variance {@code before}. No leg is laid yet. */
    Coverage(Cells cells, double[] weights, double[] before, Profile profile, double radius) {
        this.cells = cells;
        this.weights = weights;
        this.before = before;
        this.radius = radius;
        stretch = profile.stretch();
        xs = cells.places().stream().mapToDouble(place -> (place[0] - cells.box().lower()[0]) * stretch[0]).toArray();
        ys = cells.places().stream().mapToDouble(place -> (place[1] - cells.box().lower()[1]) * stretch[1]).toArray();
        table = profile.table(radius);
        table[table.length - 1] = Double.POSITIVE_INFINITY;
        distances = Vectors.of(xs.length, i -> radius);
        changedCells = new int[xs.length];
        changedDistances = new double[xs.length];
    }

    /** The legs of a route, or the one place of a route that has no more. */
    static List<double[]> legs(List<double[]> route) {
        List<double[]> legs = new ArrayList<>();
        for (int i = Math.min(1, route.size() - 1); i < route.size(); i++) {
            double[] from = route.get(Math.max(0, i - 1));
            legs.add(new double[] {from[0], from[1], route.get(i)[0], route.get(i)[1]});
        }
        return legs;
    }

    double total() {
        return IntStream.range(0, xs.length).mapToDouble(this::cost).sum();
    }

    double cost(int cell) {
        return cost(cell, distances[cell]);
    }

    void lay(List<double[]> route) {
        for (double[] leg : legs(route)) {
            trial(List.of(), List.of(leg), List::of);
            accept();
        }
    }

    /**
     * How the total would change.
     *
     * @param all gives every leg that there would be, if that is needed
     */
    double trial(List<double[]> removed, List<double[]> added, Supplier<List<double[]>> all) {
        double[][] old = stretched(removed);
        double[][] fresh = stretched(added);
        double[] window = {Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};
        widen(window, old);
        widen(window, fresh);
        double[][] near = null;
        double change = 0;
        changes = 0;
        double[] origin = cells.box().lower();
        int firstColumn = cells.column(origin[0] + window[0] / stretch[0]);
        int lastColumn = cells.column(origin[0] + window[2] / stretch[0]);
        int lastRow = cells.row(origin[1] + window[3] / stretch[1]);
        for (int row = cells.row(origin[1] + window[1] / stretch[1]); row <= lastRow; row++) {
            for (int cell = row * cells.columns() + firstColumn; cell <= row * cells.columns() + lastColumn; cell++) {
                if (weights[cell] == 0) {
                    continue;
                }
                double now = distances[cell];
                double squared = Math.min(now * now, nearest(cell, fresh));
                if (squared == now * now && now < radius && nearest(cell, old) <= now * now * (1 + ROUNDING)) {
                    near = near != null ? near : touching(all.get(), window);
                    squared = Math.min(radius * radius, nearest(cell, near));
                }
                if (squared != now * now) {
                    changedCells[changes] = cell;
                    changedDistances[changes] = Math.min(radius, Math.sqrt(squared));
                    change += cost(cell, changedDistances[changes++]) - cost(cell, now);
                }
            }
        }
        return change;
    }

    /** Makes the change of the last trial. */
    void accept() {
        for (int i = 0; i < changes; i++) {
            distances[changedCells[i]] = changedDistances[i];
        }
    }

    private double cost(int cell, double distance) {
        return weights[cell] * Math.min(before[cell], table[(int) (distance / radius * (table.length - 1))]);
    }

    /** The squared distance. A stretched leg is its start, its direction, and the inverse of its squared length. */
    private double nearest(int cell, double[][] legs) {
        double least = Double.POSITIVE_INFINITY;
        for (double[] leg : legs) {
            double x = xs[cell] - leg[0];
            double y = ys[cell] - leg[1];
            double share = (x * leg[2] + y * leg[3]) * leg[4];
            share = share < 0 ? 0 : share > 1 ? 1 : share;
            x -= share * leg[2];
            y -= share * leg[3];
            least = x * x + y * y < least ? x * x + y * y : least;
        }
        return least;
    }

    private double[][] stretched(List<double[]> legs) {
        double[][] stretched = new double[legs.size()][];
        double[] origin = cells.box().lower();
        for (int i = 0; i < stretched.length; i++) {
            double[] leg = legs.get(i);
            double east = (leg[2] - leg[0]) * stretch[0];
            double north = (leg[3] - leg[1]) * stretch[1];
            stretched[i] = new double[] {(leg[0] - origin[0]) * stretch[0], (leg[1] - origin[1]) * stretch[1], east,
                    north,
                east == 0 && north == 0 ? 0 : 1 / (east * east + north * north)};
        }
        return stretched;
    }

    private void widen(double[] window, double[][] legs) {
        for (double[] leg : legs) {
            for (int d = 0; d < 2; d++) {
                window[d] = Math.min(window[d], leg[d] + Math.min(0, leg[d + 2]) - radius);
                window[d + 2] = Math.max(window[d + 2], leg[d] + Math.max(0, leg[d + 2]) + radius);
            }
        }
    }

    /** The legs that can be within the radius of a cell which a change in this window has left without its nearest. */
    private double[][] touching(List<double[]> legs, double[] window) {
        List<double[]> near = new ArrayList<>();
        for (double[] leg : stretched(legs)) {
            if (leg[0] + Math.min(0, leg[2]) - radius <= window[2] && leg[0] + Math.max(0, leg[2]) + radius >= window[0]
                    && leg[1] + Math.min(0, leg[3]) - radius <= window[3] && leg[1] + Math.max(0, leg[3])
                    + radius >= window[1]) {
                near.add(leg);
            }
        }
        return near.toArray(double[][]::new);
    }
}
