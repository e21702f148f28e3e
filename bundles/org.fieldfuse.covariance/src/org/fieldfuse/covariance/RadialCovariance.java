package org.fieldfuse.covariance;

/**
 * A covariance of the form σ² k(r), where r = ‖Λ⁻¹(x − y)‖, k(0) = 1 and k falls as r grows. Theorem 1 of Ouyang and
 * Low then bounds the loss of a transfer. For a covariance of another form, see {@link LipschitzCovariance}.
 */
public interface RadialCovariance extends Covariance {
    /** The signal variance σ². */
    double variance();

    /** The entry of Λ for one coordinate. */
    double scale(int coordinate);

    /** The largest |k′(r)|, which is 1/√e for the squared exponential; infinite if there is none. */
    double slope();
}
