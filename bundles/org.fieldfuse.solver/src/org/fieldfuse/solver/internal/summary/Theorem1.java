package org.fieldfuse.solver.internal.summary;

import java.util.Arrays;

import org.fieldfuse.covariance.internal.Kernel;

/**
 * The terms of Theorem 1. For a covariance σ² k(r) other than the squared exponential, the largest |k′| takes the place
 * of 1/√e.
 *
 * @param t T, the most readings nearest to one support point
 * @param tPrime T′, the most points of S′ nearest to one support point
 * @param epsilonData ε_D, the mean squared distance in length-scales from a reading to S
 * @param epsilonTarget ε_S′, the same from a point of S′
 * @param inverseNorm ‖Σ_SS⁻¹‖_F
 */
public record Theorem1(double variance, double slope, int supportSize, long t, long tPrime, double epsilonData,
        double epsilonTarget, double inverseNorm) {
    static Theorem1 of(Kernel.Radial kernel, SupportSet from, LossStatistics readings, SupportSet to) {
        Clusters clusters = Clusters.of(from, to.points());
        return new Theorem1(kernel.variance(), kernel.slope(), from.size(),
                Arrays.stream(readings.counts()).max().orElse(0), Arrays.stream(clusters.sizes(i -> 1)).max().orElse(0),
                readings.squaredDistances() / Math.max(1, readings.readings()),
                Arrays.stream(clusters.squaredDistances()).average().orElse(0), from.inverseNorm());
    }

    public double bound() {
        return Math.sqrt(3) * slope * variance * supportSize * t * tPrime * (distanceTerm() + conditioningTerm());
    }

    /** √ε_S′ + √(ε_S′ + ε_D) + √ε_D. */
    public double distanceTerm() {
        return Math.sqrt(epsilonTarget) + Math.sqrt(epsilonTarget + epsilonData) + Math.sqrt(epsilonData);
    }

    /** σ² ‖Σ_SS⁻¹‖_F |S| √(3 ε_S′ ε_D / e). */
    public double conditioningTerm() {
        return variance * inverseNorm * supportSize * slope * Math.sqrt(3 * epsilonTarget * epsilonData);
    }
}
