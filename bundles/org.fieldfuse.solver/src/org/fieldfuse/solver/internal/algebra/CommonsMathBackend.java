package org.fieldfuse.solver.internal.algebra;

import java.util.Optional;

import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/** The pure Java back end. */
final class CommonsMathBackend implements Backend {
    @Override
    public String name() {
        return Backends.JAVA;
    }

    @Override
    public Matrix multiply(Matrix a, boolean transposeA, Matrix b, boolean transposeB) {
        // Columns here are rows there, so this computes op(B)ᵀ op(A)ᵀ.
        return fromTranspose(transposeOf(b, transposeB).multiply(transposeOf(a, transposeA)));
    }

    @Override
    public Matrix gram(Matrix a, boolean ofColumns) {
        return multiply(a, ofColumns, a, !ofColumns);
    }

    @Override
    public Optional<Matrix> cholesky(Matrix a) {
        try {
            // The default pivot threshold is absolute, and so would depend on the data's units.
            return Optional.of(fromTranspose(
                    new CholeskyDecomposition(transposeOf(a, false), Double.POSITIVE_INFINITY, 0).getLT()));
        } catch (NonPositiveDefiniteMatrixException e) {
            return Optional.empty();
        }
    }

    @Override
    public Matrix solve(Matrix lower, boolean transposed, Matrix b) {
        double[][] columns = lower.toColumns();
        return Matrix.ofColumns(this, b.rows(), b.columns(), (j, column) -> {
            System.arraycopy(b.data(), j * b.rows(), column, 0, b.rows());
            for (int step = 0; step < column.length; step++) {
                int k = transposed ? column.length - 1 - step : step;
                substitute(columns[k], k, transposed, column);
            }
        });
    }

    @Override
    public Matrix inverse(Matrix lower) {
        return gram(solve(lower, false, Matrix.identity(this, lower.rows())), true);
    }

    @Override
    public void close() {
        // Nothing is held outside the Java heap.
    }

    private static void substitute(double[] column, int k, boolean transposed, double[] x) {
        if (transposed) {
            double sum = x[k];
            for (int i = k + 1; i < x.length; i++) {
                sum -= column[i] * x[i];
            }
            x[k] = sum / column[k];
        } else {
            x[k] /= column[k];
            double solved = x[k];
            for (int i = k + 1; i < x.length; i++) {
                x[i] -= column[i] * solved;
            }
        }
    }

    private static BlockRealMatrix transposeOf(Matrix a, boolean transposedFirst) {
        BlockRealMatrix transpose = new BlockRealMatrix(a.toColumns());
        return transposedFirst ? transpose.transpose() : transpose;
    }

    private Matrix fromTranspose(RealMatrix transpose) {
        return Matrix.ofColumns(this, transpose.getColumnDimension(), transpose.getRowDimension(),
                (j, column) -> System.arraycopy(transpose.getRow(j), 0, column, 0, column.length));
    }
}
