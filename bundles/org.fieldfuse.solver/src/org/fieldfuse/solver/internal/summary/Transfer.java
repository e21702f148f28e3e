package org.fieldfuse.solver.internal.summary;

import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.PivotedCholesky;

/**
 * Moves one summary to other support sets (Proposition 1): ω′ = Wω and Φ′ = WΦWᵀ, with W = L′⁻¹ Σ_S′S L⁻ᵀ. What
 * depends on the source alone is done once, here. With Φ = FFᵀ, W itself is never formed.
 */
public final class Transfer {
    /** Φ is at most I, so what lies below this is rounding error. */
    private static final double NEGLIGIBLE = 1e-14;

    private final SupportSet from;
    /** L⁻ᵀω. */
    private final double[] weights;
    /** L⁻ᵀF, |S| × rank. */
    private final Matrix root;

    public Transfer(LocalSummary source) {
        PriorSummary prior = source.toPrior();
        from = source.support();
        weights = from.factor().solveTransposed(prior.omega());
        root = from.factor().solveTransposed(PivotedCholesky.of(prior.phi(), NEGLIGIBLE).factor());
    }

    /** The same readings' summary on another support set, with the loss that {@link LossBound} bounds. */
    public LocalSummary to(SupportSet target) {
        Matrix cross = from.gp().covariance(target.points(), from.points());
        double[] omega = target.factor().whiten(cross.times(weights));
        Matrix phi = target.factor().whiten(cross.times(root)).outer();
        return new PriorSummary(target, omega, phi).toLocal();
    }
}
