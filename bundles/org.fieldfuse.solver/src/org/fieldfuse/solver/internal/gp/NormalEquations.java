package org.fieldfuse.solver.internal.gp;

import java.util.stream.IntStream;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.fieldfuse.solver.internal.algebra.Vectors;

/** Gathers rows of a mean's columns, whose errors are independent and of unit variance, and solves for the fit. */
final class NormalEquations {
    /** Directions in which the readings vary less than this, relatively, get no slope. */
    private static final double DEGENERATE = 1e-11;

    private final MeanBasis basis;
    private final double[][] normal;
    private final double[] moments;

    NormalEquations(MeanBasis basis) {
        this.basis = basis;
        normal = new double[basis.size()][basis.size()];
        moments = new double[basis.size()];
    }

    /** Adds the rows from the {@code first} on. The columns are indexed by column, then by row. */
    void add(double[][] columns, double[] values, int first) {
        int rows = values.length - first;
        for (int a = 0; a < moments.length; a++) {
            moments[a] += Vectors.dot(columns[a], first, values, first, rows);
            for (int b = 0; b < moments.length; b++) {
                normal[a][b] += Vectors.dot(columns[a], first, columns[b], first, rows);
            }
        }
    }

    /** The {@code errorVariance} is that of the rows, where they were not scaled to one. */
    Regression solve(double errorVariance) {
        int size = moments.length;
        double[] precisions = basis.precisions();
        double[] scales = Vectors.of(size, a -> normal[a][a] + precisions[a] * errorVariance > 0
                ? 1 / Math.sqrt(normal[a][a] + precisions[a] * errorVariance) : 0);
        SingularValueDecomposition svd = new SingularValueDecomposition(MatrixUtils.createRealMatrix(IntStream
                .range(0, size).mapToObj(a -> Vectors.of(size, b -> a == b ? 1 : scales[a] * normal[a][b] * scales[b]))
                .toArray(double[][]::new)));
        double[][] inverse = new double[size][size];
        for (int k = 0; k < size && svd.getSingularValues()[k] > DEGENERATE * svd.getNorm(); k++) {
            double[] unit = svd.getV().getColumn(k);
            double[] direction = Vectors.of(size, a -> scales[a] * unit[a]);
            for (int a = 0; a < size; a++) {
                Vectors.addMultiple(inverse[a], direction[a] / svd.getSingularValues()[k], direction);
            }
        }
        return new Regression(basis, Vectors.of(size, a -> Vectors.dot(inverse[a], moments)), inverse);
    }
}
