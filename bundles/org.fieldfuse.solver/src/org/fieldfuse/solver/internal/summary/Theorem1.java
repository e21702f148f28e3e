package org.fieldfuse.solver.internal.summary;

import java.util.Arrays;

import org.fieldfuse.covariance.internal.SlopeBound;

/**
 * The terms of Theorem 1. The covariance's own constant takes the place of the paper's σ²/√e.
 *
 * @param t T, the most readings nearest to one support point
 * @param tPrime T′, the most points of S′ nearest to one support point
 * @param epsilonData ε_D, the mean squared distance in length-scales from a reading to S
 * @param epsilonTarget ε_S′, the same from a point of S′
 * @param inverseNorm ‖Σ_SS⁻¹‖_F
 */
public record Theorem1(double constant, int supportSize, long t, long tPrime, double epsilonData,
        double epsilonTarget, double inverseNorm) {
    static Theorem1 of(SlopeBound slope, SupportSet from, LossStatistics readings, SupportSet to) {
        Clusters clusters = Clusters.of(from, to.points());
        return new Theorem1(slope.constant(), from.size(),
                Arrays.stream(readings.counts()).max().orElse(0), Arrays.stream(clusters.sizes(i -> 1)).max().orElse(0),
                readings.squaredDistances() / Math.max(1, readings.readings()),
                Arrays.stream(clusters.squaredDistances()).average().orElse(0), from.inverseNorm());
    }

    public double bound() {
        return Math.sqrt(3) * constant * supportSize * t * tPrime * (distanceTerm() + conditioningTerm());
    }

    /** √ε_S′ + √(ε_S′ + ε_D) + √ε_D. */
    public double distanceTerm() {
        return Math.sqrt(epsilonTarget) + Math.sqrt(epsilonTarget + epsilonData) + Math.sqrt(epsilonData);
    }

    /** C ‖Σ_SS⁻¹‖_F |S| √(3 ε_S′ ε_D). */
    public double conditioningTerm() {
        return constant * inverseNorm * supportSize * Math.sqrt(3 * epsilonTarget * epsilonData);
    }
}
