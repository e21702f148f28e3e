package org.fieldfuse.solver.internal.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A dense matrix, stored by columns. Operations return new matrices, and cubic ones run on the back end. */
public final class Matrix {
    private static final int TILE = 16;

    private final Backend backend;
    private final int rows;
    private final int columns;
    private final double[] data;

    /** Fills one column. The buffer is reused from column to column. */
    @FunctionalInterface
    public interface ColumnFiller {
        void fill(int index, double[] column);
    }

    /** A matrix of zeros. */
    public Matrix(Backend backend, int rows, int columns) {
        this.backend = backend;
        this.rows = rows;
        this.columns = columns;
        this.data = new double[Math.multiplyExact(rows, columns)];
    }

    public static Matrix identity(Backend backend, int order) {
        return new Matrix(backend, order, order).plusDiagonal(i -> 1);
    }

    public static Matrix ofColumns(Backend backend, int rows, int columns, ColumnFiller filler) {
        Matrix matrix = new Matrix(backend, rows, columns);
        double[] column = new double[rows];
        for (int j = 0; j < columns; j++) {
            filler.fill(j, column);
            System.arraycopy(column, 0, matrix.data, j * rows, rows);
        }
        return matrix;
    }

    /** The columns of some matrices with as many rows, in order. */
    public static Matrix sideBySide(List<Matrix> parts) {
        Matrix first = parts.get(0);
        Matrix whole = new Matrix(first.backend, first.rows, parts.stream().mapToInt(Matrix::columns).sum());
        int column = 0;
        for (Matrix part : parts) {
            whole.place(0, column, part);
            column += part.columns;
        }
        return whole;
    }

    public static Matrix ofColumns(Backend backend, int rows, double[][] columns) {
        return ofColumns(backend, rows, columns.length, (j, column) -> System.arraycopy(columns[j], 0, column, 0,
                rows));
    }

    /** Copies a block in at a row and a column, while this matrix is being filled. */
    public void place(int row, int column, Matrix block) {
        for (int j = 0; j < block.columns; j++) {
            System.arraycopy(block.data, j * block.rows, data, (column + j) * rows + row, block.rows);
        }
    }

    /** Orthonormal columns that span the first {@code count} of these, which must be independent. */
    public Matrix orthonormalColumns(int count) {
        double[][] basis = new double[count][];
        for (int j = 0; j < count; j++) {
            double[] column = column(j);
            // Gram and Schmidt's process loses orthogonality in one pass, and has it back after two.
            for (int step = 0; step < 2 * j; step++) {
                Vectors.addMultiple(column, -Vectors.dot(column, basis[step % j]), basis[step % j]);
            }
            double length = Math.sqrt(Vectors.dot(column, column));
            basis[j] = Vectors.of(rows, i -> column[i] / length);
        }
        return ofColumns(backend, rows, basis);
    }

    public Backend backend() {
        return backend;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public double get(int row, int column) {
        return data[column * rows + row];
    }

    /** The storage itself, for back ends and for the code that is still filling this matrix. */
    public double[] data() {
        return data;
    }

    public double[] column(int j) {
        return Arrays.copyOfRange(data, j * rows, (j + 1) * rows);
    }

    public double[][] toColumns() {
        return IntStream.range(0, columns).mapToObj(this::column).toArray(double[][]::new);
    }

    /** AB. */
    public Matrix times(Matrix b) {
        return isEmpty() || b.isEmpty() ? new Matrix(backend, rows, b.columns)
                : backend.multiply(this, false, b, false);
    }

    /** AᵀB. */
    public Matrix transposeTimes(Matrix b) {
        return isEmpty() || b.isEmpty() ? new Matrix(backend, columns, b.columns)
                : backend.multiply(this, true, b, false);
    }

    /** ABᵀ. */
    public Matrix timesTranspose(Matrix b) {
        return isEmpty() || b.isEmpty() ? new Matrix(backend, rows, b.rows) : backend.multiply(this, false, b, true);
    }

    /** AᵀA. */
    public Matrix gram() {
        return isEmpty() ? new Matrix(backend, columns, columns) : backend.gram(this, true);
    }

    /** AAᵀ. */
    public Matrix outer() {
        return isEmpty() ? new Matrix(backend, rows, rows) : backend.gram(this, false);
    }

    /** Ax. */
    public double[] times(double[] x) {
        double[] y = new double[rows];
        for (int j = 0; j < columns; j++) {
            int offset = j * rows;
            double weight = x[j];
            for (int i = 0; i < rows; i++) {
                y[i] += data[offset + i] * weight;
            }
        }
        return y;
    }

    /** Aᵀx. */
    public double[] transposeTimes(double[] x) {
        double[] y = new double[columns];
        for (int j = 0; j < columns; j++) {
            y[j] = Vectors.dot(data, j * rows, x, 0, rows);
        }
        return y;
    }

    public Matrix plus(Matrix b) {
        Matrix sum = new Matrix(backend, rows, columns);
        for (int i = 0; i < data.length; i++) {
            sum.data[i] = data[i] + b.data[i];
        }
        return sum;
    }

    public Matrix minus(Matrix b) {
        Matrix difference = new Matrix(backend, rows, columns);
        System.arraycopy(data, 0, difference.data, 0, data.length);
        return difference.subtract(b);
    }

    /** As {@link #minus}, in place: for a matrix that nothing else refers to yet. */
    public Matrix subtract(Matrix b) {
        for (int i = 0; i < data.length; i++) {
            data[i] -= b.data[i];
        }
        return this;
    }

    /** A plus a diagonal matrix. */
    public Matrix plusDiagonal(IntToDoubleFunction diagonal) {
        Matrix sum = new Matrix(backend, rows, columns);
        System.arraycopy(data, 0, sum.data, 0, data.length);
        for (int i = 0; i < rows; i++) {
            sum.data[i * rows + i] += diagonal.applyAsDouble(i);
        }
        return sum;
    }

    /** I − A. */
    public Matrix complement() {
        Matrix complement = new Matrix(backend, rows, columns);
        for (int i = 0; i < data.length; i++) {
            complement.data[i] = -data[i];
        }
        for (int i = 0; i < rows; i++) {
            complement.data[i * rows + i] += 1;
        }
        return complement;
    }

    public Matrix transpose() {
        Matrix transpose = new Matrix(backend, columns, rows);
        for (int start = 0; start < columns; start += TILE) {
            int end = Math.min(columns, start + TILE);
            for (int i = 0; i < rows; i++) {
                for (int j = start; j < end; j++) {
                    transpose.data[i * columns + j] = data[j * rows + i];
                }
            }
        }
        return transpose;
    }

    /** Finishes a symmetric matrix of which only the lower triangle was filled. */
    public Matrix mirrorLower() {
        for (int start = 0; start < rows; start += TILE) {
            for (int i = start + 1; i < rows; i++) {
                int end = Math.min(i, start + TILE);
                for (int j = start; j < end; j++) {
                    data[i * rows + j] = data[j * rows + i];
                }
            }
        }
        return this;
    }

    /** The diagonal of AᵀA. */
    public double[] columnSquares() {
        double[] squares = new double[columns];
        for (int j = 0; j < columns; j++) {
            squares[j] = Vectors.dot(data, j * rows, data, j * rows, rows);
        }
        return squares;
    }

    public double[] diagonal() {
        return IntStream.range(0, rows).mapToDouble(i -> get(i, i)).toArray();
    }

    public double frobenius() {
        return Math.sqrt(Vectors.dot(data, data));
    }

    boolean isEmpty() {
        return data.length == 0;
    }
}
