package org.fieldfuse.solver.internal.summary;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;

/**
 * Definition 4, whitened: the paper's values are ω = L omega and Φ = L phi Lᵀ.
 *
 * @param phi |S| × |S|, with eigenvalues from 0 to below 1
 */
public record PriorSummary(SupportSet support, double[] omega, Matrix phi) {
    /** Proposition 2: ν = (I − Φ)⁻¹ω and Ψ = (I − Φ)⁻¹ − I. */
    public LocalSummary toLocal() {
        Cholesky h = Cholesky.of(phi.complement(), 1, 0);
        support.gp().engine().noteJitter(h.jitter());
        return new LocalSummary(support, h.solve(omega), h.inverse().plusDiagonal(i -> -1));
    }
}
