package org.fieldfuse.solver.internal.geometry;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * A list of points. The arrays are shared, and never changed.
 *
 * @param axes indexed by input, then by point, so that loops over points vectorise
 * @param covariates indexed in the same way, with NaN for a missing value; none where only the places are known
 */
public record Points(double[][] axes, double[][] covariates) implements Serializable {
    public Points(double[][] axes) {
        this(axes, new double[0][]);
    }

    /** Entries beyond the {@code dimension} are covariates. */
    public static Points of(int dimension, List<double[]> points) {
        double[][] all = new double[points.isEmpty() ? dimension : points.get(0).length][points.size()];
        for (int i = 0; i < points.size(); i++) {
            for (int d = 0; d < all.length; d++) {
                all[d][i] = points.get(i)[d];
            }
        }
        return new Points(Arrays.copyOf(all, dimension), Arrays.copyOfRange(all, dimension, all.length));
    }

    /** From at least one point. */
    public static Points of(double[]... points) {
        return of(points[0].length, List.of(points));
    }

    /** Every combination of the levels of each input, the first input fastest. */
    public static Points lattice(double[][] levels) {
        int size = Arrays.stream(levels).mapToInt(level -> level.length).reduce(1, Math::multiplyExact);
        double[][] axes = new double[levels.length][size];
        int stride = 1;
        for (int d = 0; d < levels.length; d++) {
            for (int i = 0; i < size; i++) {
                axes[d][i] = levels[d][i / stride % levels[d].length];
            }
            stride *= levels[d].length;
        }
        return new Points(axes);
    }

    public int size() {
        return axes[0].length;
    }

    public int dimension() {
        return axes.length;
    }

    public double get(int point, int input) {
        return axes[input][point];
    }

    public double[] point(int index) {
        double[] point = new double[axes.length];
        for (int d = 0; d < point.length; d++) {
            point[d] = axes[d][index];
        }
        return point;
    }

    /** A point's inputs, and then its covariates. */
    public double[] described(int index) {
        double[] all = Arrays.copyOf(point(index), axes.length + covariates.length);
        for (int c = 0; c < covariates.length; c++) {
            all[axes.length + c] = covariates[c][index];
        }
        return all;
    }

    public Points withCovariates(double[][] others) {
        return new Points(axes, others);
    }

    /** The points that lack no covariate. */
    public int[] complete() {
        return covariates.length == 0 ? indices() : IntStream.range(0, size())
                .filter(i -> Arrays.stream(covariates).noneMatch(column -> Double.isNaN(column[i]))).toArray();
    }

    /** By point, then by input. */
    public double[][] rows() {
        return IntStream.range(0, size()).mapToObj(this::point).toArray(double[][]::new);
    }

    public int[] indices() {
        return IntStream.range(0, size()).toArray();
    }

    public Points select(int[] indices) {
        return map(column -> Vectors.select(column, indices));
    }

    public Points range(int from, int to) {
        return map(column -> Arrays.copyOfRange(column, from, to));
    }

    private Points map(UnaryOperator<double[]> change) {
        return new Points(Arrays.stream(axes).map(change).toArray(double[][]::new),
                Arrays.stream(covariates).map(change).toArray(double[][]::new));
    }

    /** Consecutive pieces of at most {@code limit} points. */
    public List<Points> chunks(int limit) {
        return IntStream.range(0, (size() + limit - 1) / limit)
                .mapToObj(i -> range(i * limit, Math.min(size(), (i + 1) * limit))).toList();
    }

    /** With covariates if both have them. */
    public Points plus(Points more) {
        return join(List.of(this, more));
    }

    /** Those of one list at least, one after another. They have covariates if all do. */
    public static Points join(List<Points> parts) {
        return new Points(joined(parts.stream().map(Points::axes).toList()),
                joined(parts.stream().map(Points::covariates).toList()));
    }

    private static double[][] joined(List<double[][]> parts) {
        return IntStream.range(0, parts.stream().mapToInt(part -> part.length).min().orElseThrow())
                .mapToObj(d -> Vectors.join(parts.stream().map(part -> part[d]).toList())).toArray(double[][]::new);
    }

    /** Measured from {@code origin} in multiples of {@code units}. */
    public Points scaled(double[] origin, double[] units) {
        return new Points(IntStream.range(0, dimension())
                .mapToObj(d -> Vectors.of(size(), i -> (axes[d][i] - origin[d]) / units[d])).toArray(double[][]::new));
    }

    public double squaredDistance(int index, double[] place) {
        double squared = 0;
        for (int d = 0; d < place.length; d++) {
            squared += (axes[d][index] - place[d]) * (axes[d][index] - place[d]);
        }
        return squared;
    }

    /** The smallest box around the points, of which there must be one at least. */
    public Box bounds() {
        double[] lower = point(0);
        double[] upper = point(0);
        for (int d = 0; d < lower.length; d++) {
            for (double value : axes[d]) {
                lower[d] = Math.min(lower[d], value);
                upper[d] = Math.max(upper[d], value);
            }
        }
        return new Box(lower, upper);
    }

    /** With one coordinate changed. */
    public Points along(int input, DoubleUnaryOperator change) {
        double[][] changed = axes.clone();
        changed[input] = Arrays.stream(axes[input]).map(change).toArray();
        return new Points(changed, covariates);
    }
}
