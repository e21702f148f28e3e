package org.fieldfuse.covariance;

/**
 * A covariance that says how fast it can change, which is all that Theorem 1 of Ouyang and Low needs to bound the loss
 * of a transfer. For all points, |k(x, y) − k(x′, y′)| ≤ C (‖Λ⁻¹(x − x′)‖ + ‖Λ⁻¹(y − y′)‖). A {@link RadialCovariance}
 * has said as much already, and need not implement this.
 */
public interface LipschitzCovariance extends Covariance {
    /** The constant C; infinite for a member of a family that has none. */
    double constant();

    /** The entry of the diagonal matrix Λ for one coordinate. */
    double scale(int coordinate);

    /** The largest k(x, x), or a bound on it. A product of covariances needs it. */
    double variance();
}
