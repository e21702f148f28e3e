package org.fieldfuse.covariance;

import java.util.List;

/** The check behind {@code fieldfuse covariances --check}, for a plug-in's own tests. It needs Commons Math. */
public final class CovarianceCheck {
    private CovarianceCheck() {
    }

    /**
     * Tests finiteness, symmetry and positive semi-definiteness, and any fast path, gradient and slope, at seeded
     * points and parameter values on one to three inputs.
     *
     * @return what failed and where; empty if all passed
     */
    public static List<String> failures(CovarianceFamily family) {
        return CovarianceContract.check(family);
    }
}
