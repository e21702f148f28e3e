package org.fieldfuse.study.result;

import java.util.Optional;

/**
 * The covariance between a summary's readings and the target's support set that a transfer fails to carry, as a
 * Frobenius norm.
 *
 * @param actual the loss itself, which only a simulation knows
 * @param residualBound an upper bound that holds for any covariance
 * @param theorem1 the paper's bound, if it applies
 * @param theorem1Note why it does not apply, or empty
 */
public record Loss(double actual, double residualBound, Optional<Theorem1Bound> theorem1, String theorem1Note) {
}
