package org.fieldfuse.solver.internal.summary;

import java.util.Arrays;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.geometry.Points;

/**
 * What a summary carries so that the loss of a transfer can be bounded without its readings D. All parts add.
 *
 * @param counts for each support point s, |D_s|: how many readings are assigned to it
 * @param squaredDistances Σ ‖Λ⁻¹(x − c(x))‖² over D; zero if the covariance has no Λ
 * @param residualTrace tr Σ_DD|S without noise, or an upper bound of it
 * @param priorTrace tr Σ_DD without noise
 */
public record LossStatistics(long[] counts, double squaredDistances, double residualTrace, double priorTrace) {
    /** Stands for distances that are not known. It is finite, as a message needs, and stays this large in any sum. */
    private static final double UNKNOWN_DISTANCES = 1e200;
    /** Readings that lie on support points leave less than this share of their variance, which is the jitter's. */
    private static final double EXPLAINED = 1e-6;

    static LossStatistics of(SupportSet support, Points readings, double[] explained) {
        double[] prior = support.gp().variances(readings);
        double residual = IntStream.range(0, prior.length).mapToDouble(i -> Math.max(0, prior[i] - explained[i])).sum();
        Clusters clusters = Clusters.of(support, readings);
        return new LossStatistics(clusters.sizes(i -> 1), Arrays.stream(clusters.squaredDistances()).sum(), residual,
                Arrays.stream(prior).sum());
    }

    /** The size in a message of these statistics on this many support points. */
    public static long bytes(int supportSize) {
        return (long) Integer.BYTES * supportSize + 3 * Double.BYTES;
    }

    /**
     * As read from a message or a state. Version 1 of those has no distances for sums, products, tilts and periodic
     * terms, and a zero there would make Theorem 1's bound too low.
     */
    public LossStatistics received(SupportSet support) {
        int coordinates = support.gp().space().layout().inputOfCoordinate().length;
        return squaredDistances == 0 && residualTrace > EXPLAINED * priorTrace
                && support.gp().kernel().slopeBound(coordinates).isPresent()
                ? new LossStatistics(counts, UNKNOWN_DISTANCES, residualTrace, priorTrace) : this;
    }

    public boolean hasDistances() {
        return squaredDistances < UNKNOWN_DISTANCES / 2;
    }

    /** |D|. */
    public long readings() {
        return Arrays.stream(counts).sum();
    }

    public LossStatistics plus(LossStatistics other) {
        return new LossStatistics(IntStream.range(0, counts.length).mapToLong(s -> counts[s] + other.counts[s])
                .toArray(),
                squaredDistances + other.squaredDistances, residualTrace + other.residualTrace,
                priorTrace + other.priorTrace);
    }

    /**
     * The loss statistics after a transfer, still a bound. Each cluster moves whole to its nearest new support point,
     * and its distances grow by at most that step (Minkowski's inequality). The residual trace is at most the prior
     * one.
     */
    public LossStatistics moved(SupportSet from, SupportSet to) {
        Clusters clusters = Clusters.of(to, from.points());
        double steps = IntStream.range(0, counts.length).mapToDouble(s -> counts[s] * clusters.squaredDistances()[s])
                .sum();
        double distance = Math.sqrt(squaredDistances) + Math.sqrt(steps);
        return new LossStatistics(clusters.sizes(s -> counts[s]), distance * distance, priorTrace, priorTrace);
    }
}
