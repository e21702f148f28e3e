package org.fieldfuse.study.result;

import java.util.Optional;

/**
 * The covariance between a summary's readings and the target's support set that a transfer fails to carry, as a
 * Frobenius norm.
 *
 * @param actual the loss itself, which only a simulation knows
 * @param fullCovariance the norm of the whole of that covariance, which only a simulation knows too
 * @param residualBound an upper bound that holds for any covariance
 * @param theorem1 the paper's bound, if it applies
 * @param theorem1Note why it does not apply, or empty
 */
public record Loss(double actual, double fullCovariance, double residualBound, Optional<Theorem1Bound> theorem1,
        String theorem1Note) {
    /** The loss as a share of the covariance that should have been carried. At 0 nothing is lost. */
    public double share() {
        return actual == 0 ? 0 : actual / fullCovariance;
    }
}
