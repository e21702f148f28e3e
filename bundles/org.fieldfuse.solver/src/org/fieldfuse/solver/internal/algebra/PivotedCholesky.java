package org.fieldfuse.solver.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * FFᵀ ≈ A for a positive semi-definite A, with as few columns as its numerical rank. Each step takes the row with the
 * most variance left, so the pivots are also the greedy maximum-variance selection.
 */
public record PivotedCholesky(Matrix factor, int[] pivots) {
    /**
     * Stops at {@code mostColumns}, or when no entry of the remaining diagonal exceeds {@code threshold}.
     *
     * @param columnOf returns a new array with one column of A
     */
    public static PivotedCholesky of(Backend backend, double[] diagonal, IntFunction<double[]> columnOf,
            double threshold, int mostColumns) {
        double[] remaining = diagonal.clone();
        List<double[]> columns = new ArrayList<>();
        IntStream.Builder pivots = IntStream.builder();
        while (columns.size() < Math.min(mostColumns, remaining.length)) {
            int pivot = Vectors.argMax(remaining);
            if (!(remaining[pivot] > threshold)) {
                break;
            }
            double[] column = columnOf.apply(pivot);
            for (double[] earlier : columns) {
                Vectors.addMultiple(column, -earlier[pivot], earlier);
            }
            double inverse = 1 / Math.sqrt(remaining[pivot]);
            for (int i = 0; i < column.length; i++) {
                column[i] *= inverse;
                remaining[i] -= column[i] * column[i];
            }
            remaining[pivot] = 0;
            columns.add(column);
            pivots.add(pivot);
        }
        Matrix factor = Matrix.ofColumns(backend, diagonal.length, columns.size(),
                (j, column) -> System.arraycopy(columns.get(j), 0, column, 0, column.length));
        return new PivotedCholesky(factor, pivots.build().toArray());
    }

    public static PivotedCholesky of(Matrix a, double threshold) {
        return of(a.backend(), a.diagonal(), a::column, threshold, a.rows());
    }

    /** The z with Fz = b, for a b that the columns span. */
    public double[] solve(double[] b) {
        double[] z = new double[pivots.length];
        for (int k = 0; k < z.length; k++) {
            double rest = b[pivots[k]];
            for (int j = 0; j < k; j++) {
                rest -= factor.get(pivots[k], j) * z[j];
            }
            z[k] = rest / factor.get(pivots[k], k);
        }
        return z;
    }
}
