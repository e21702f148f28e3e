package org.fieldfuse.covariance.internal;

import org.fieldfuse.covariance.Covariance;

/**
 * Marks a stationary covariance that falls along every ray, though it is not of the form of {@link RadialCovariance}.
 */
public interface DecayingCovariance extends Covariance {
}
