package org.fieldfuse.covariance.internal;

import java.util.Arrays;
import java.util.Random;

/** Seeded parameter values and points, of order one, for testing a family. */
final class CovarianceSampler {
    private CovarianceSampler() {
    }

    /** The starts in the first round, and values around them later. */
    static double[] values(CovarianceModel model, int round, Random random) {
        return model.slots().stream().map(CovarianceModel.Slot::parameter).mapToDouble(parameter -> {
            double shift = round == 0 ? 0 : 2 * random.nextDouble() - 1;
            double value = parameter.lower() > 0 ? parameter.start() * Math.exp(shift)
                    : parameter.start() + shift * Math.min(1, (parameter.upper() - parameter.lower()) / 4);
            return Math.max(parameter.lower(), Math.min(parameter.upper(), value));
        }).toArray();
    }

    /** By coordinate, then point. Some lie close together and some far apart, and the last repeats the first. */
    static double[][] points(int inputs, int count, Random random) {
        double[][] points = new double[inputs][count];
        for (double[] axis : points) {
            Arrays.setAll(axis, i -> (i % 3 == 0 ? 0.3 : i % 3 == 1 ? 1 : 4) * random.nextGaussian());
            axis[count - 1] = axis[0];
        }
        return points;
    }
}
