package org.fieldfuse.solver.internal.summary;

import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.PivotedCholesky;
import org.fieldfuse.solver.internal.engine.Lazy;

/**
 * Moves one summary to other support sets (Proposition 1): ω′ = Wω and Φ′ = WΦWᵀ, with W = L′⁻¹ Σ_S′S L⁻ᵀ. What
 * depends on the source alone is done once, here. With Φ = FFᵀ, W itself need not be formed.
 */
public final class Transfer {
    /** Φ is at most I, so what lies below this is rounding error. */
    private static final double NEGLIGIBLE = 1e-14;

    private final SupportSet from;
    private final double[] omega;
    /** F, |S| × rank. */
    private final Matrix root;
    /** L⁻ᵀF. */
    private final Lazy<Matrix> weights;

    public Transfer(LocalSummary source) {
        PriorSummary prior = source.toPrior();
        from = source.support();
        omega = prior.omega();
        root = PivotedCholesky.of(prior.phi(), NEGLIGIBLE).factor();
        weights = new Lazy<>(() -> from.factor().solveTransposed(root));
    }

    /** The same readings' summary on another support set, with the loss that {@link LossBound} bounds. */
    public LocalSummary to(SupportSet target) {
        Matrix cross = from.gp().covariance(from.points(), target.points());
        return new PriorSummary(target,
                target.factor().whiten(cross.transposeTimes(from.factor().solveTransposed(omega))),
                target.factor().whitenRows(weights.get().transposeTimes(cross)).gram()).toLocal();
    }

    /** The same, over a transfer matrix that was made for a pair of sets that lie as these do. */
    public LocalSummary to(SupportSet target, TransferMatrix matrix) {
        return matrix.carry(omega, root, target);
    }
}
