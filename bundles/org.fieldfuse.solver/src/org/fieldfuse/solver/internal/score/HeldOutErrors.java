package org.fieldfuse.solver.internal.score;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.BalancedSplit;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;

/**
 * The errors of held-out readings, and the variances that were predicted for them.
 *
 * @param roughness at each, the {@link Roughness} of the readings that it was predicted from
 * @param weights how much each counts
 * @param regions for each, a number from 0. Errors of one region hang together, and count as one piece of evidence
 */
public record HeldOutErrors(double[] errors, double[] variances, double[] roughness, double[] weights, int[] regions) {
    private static final int REGIONS = 48;

    /** A mean, and its standard error. */
    public record Estimate(double value, double error) {
        /** How many standard errors it lies above zero. */
        public double score() {
            return value == 0 ? 0 : value / error;
        }
    }

    /** For each place, the number of its compact region. */
    public static int[] regions(Points places) {
        Partition partition = BalancedSplit.areas(places.bounds(), places, REGIONS,
                Vectors.of(places.dimension(), d -> 1));
        return partition.locate(places);
    }

    public double rmse() {
        return size() == 0 ? Double.NaN : Math.sqrt(mean(i -> errors[i] * errors[i]).value());
    }

    public int size() {
        return errors.length;
    }

    HeldOutErrors select(int[] rows) {
        return new HeldOutErrors(Vectors.select(errors, rows), Vectors.select(variances, rows),
                Vectors.select(roughness, rows), Vectors.select(weights, rows),
                Arrays.stream(rows).map(row -> regions[row]).toArray());
    }

    /**
     * The share by which these squared errors are smaller than another prior's at the same readings. Each is divided
     * by the sd that the two expect there, or the few widest gaps would decide alone.
     */
    public Estimate gainOver(HeldOutErrors other) {
        double[] sds = Vectors.of(size(), i -> Math.sqrt(Math.max(Double.MIN_NORMAL, variances[i]
                + other.variances[i])));
        double size = mean(i -> (errors[i] * errors[i] + other.errors[i] * other.errors[i]) / sds[i]).value() / 2;
        return size > 0 ? mean(i -> (other.errors[i] * other.errors[i] - errors[i] * errors[i]) / sds[i] / size)
                : new Estimate(0, 0);
    }

    /** The weighted mean of something over the errors. Its standard error comes from how the regions differ. */
    Estimate mean(IntToDoubleFunction value) {
        double total = Arrays.stream(weights).sum();
        double[] values = Vectors.of(size(), value);
        double mean = Vectors.dot(weights, values) / total;
        double[] sums = new double[Arrays.stream(regions).max().orElse(0) + 1];
        for (int i = 0; i < values.length; i++) {
            sums[regions[i]] += weights[i] * (values[i] - mean) / total;
        }
        long count = Arrays.stream(regions).distinct().count();
        return new Estimate(mean,
                count < 2 ? Double.POSITIVE_INFINITY : Math.sqrt(Vectors.dot(sums, sums) * count / (count - 1)));
    }

    /** The value of something below which a share of the weight lies. */
    double quantile(IntToDoubleFunction value, double share) {
        double[] values = Vectors.of(size(), value);
        double left = share * Arrays.stream(weights).sum();
        int[] order = IntStream.range(0, size()).boxed().sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(i -> i).toArray();
        int rank = 0;
        for (; rank + 1 < order.length && left > weights[order[rank]]; rank++) {
            left -= weights[order[rank]];
        }
        return values[order[rank]];
    }
}
