package org.fieldfuse.solver.internal.gp;

import java.util.Arrays;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/** The prior mean μ: a level plus a slope along each input, measured from an origin. */
public record Trend(double level, double[] origin, double[] slopes) {
    /** Directions in which the readings vary less than this, relatively, get no slope. */
    private static final double DEGENERATE = 1e-9;

    public static Trend constant(double level) {
        return new Trend(level, new double[0], new double[0]);
    }

    /** The mean of the values, or zero if there are none. */
    public static Trend fitConstant(Readings readings) {
        return constant(Arrays.stream(readings.values()).average().orElse(0));
    }

    /** The least-squares plane. It has no slope along longitudes that go most of the way round the Earth. */
    public static Trend fitLinear(Readings readings, Space space) {
        double level = fitConstant(readings).level();
        int dimension = space.dimension();
        if (readings.size() < 2) {
            return constant(level);
        }
        Points points = readings.points();
        double[] origin = Vectors.of(dimension, d -> Arrays.stream(points.axes()[d]).average().orElseThrow());
        Box bounds = points.bounds();
        double[] units = Vectors.of(dimension, d -> bounds.width(d) == 0
                || d == space.longitude() && bounds.width(d) > 0.75 * Space.FULL_CIRCLE ? Double.POSITIVE_INFINITY
                        : bounds.width(d));
        double[][] x = points.scaled(origin, units).axes();
        double[] y = Vectors.of(readings.size(), i -> readings.values()[i] - level);
        RealMatrix normal = MatrixUtils.createRealMatrix(Arrays.stream(x)
                .map(row -> Vectors.of(dimension, d -> Vectors.dot(row, x[d]))).toArray(double[][]::new));
        SingularValueDecomposition svd = new SingularValueDecomposition(normal);
        double[] moments = Vectors.of(dimension, d -> Vectors.dot(x[d], y));
        double[] solution = new double[dimension];
        for (int k = 0; k < dimension && svd.getSingularValues()[k] > DEGENERATE * svd.getNorm(); k++) {
            double[] direction = svd.getV().getColumn(k);
            Vectors.addMultiple(solution, Vectors.dot(direction, moments) / svd.getSingularValues()[k], direction);
        }
        return new Trend(level, origin, Vectors.of(dimension, d -> solution[d] / units[d]));
    }

    public double[] at(Points points) {
        double[] mean = Vectors.of(points.size(), i -> level);
        for (int d = 0; d < slopes.length; d++) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += slopes[d] * (points.get(i, d) - origin[d]);
            }
        }
        return mean;
    }

    /** y − μ. */
    public double[] residuals(Readings readings) {
        return Vectors.minus(readings.values(), at(readings.points()));
    }
}
