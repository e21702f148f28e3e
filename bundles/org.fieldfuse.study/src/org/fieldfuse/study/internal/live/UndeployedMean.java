package org.fieldfuse.study.internal.live;

import java.util.Arrays;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;

/**
 * The mean of a live team whose study was never deployed, by ordinary least squares. Agents' stored states and their
 * messages carry a fingerprint of it, so its arithmetic must stay as it is to the last bit.
 */
final class UndeployedMean {
    /** Directions in which the readings vary less than this, relatively, get no slope. */
    private static final double DEGENERATE = 1e-9;

    private UndeployedMean() {
    }

    static Trend of(MeanRule rule, Readings readings, Space space) {
        double level = Arrays.stream(readings.values()).average().orElse(0);
        return switch (rule.kind()) {
            case FIXED -> rule.given();
            case CONSTANT -> Trend.constant(level);
            case LINEAR -> plane(level, readings, space);
        };
    }

    private static Trend plane(double level, Readings readings, Space space) {
        int dimension = space.dimension();
        if (readings.size() < 2) {
            return Trend.constant(level);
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
}
