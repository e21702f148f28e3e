package org.fieldfuse.solver.internal.summary;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.PivotedCholesky;

/**
 * W = L′⁻¹ Σ_S′S L⁻ᵀ of Proposition 1, formed once for all pairs of support sets that lie alike. Unless two sets cover
 * the same ground, few of their directions are correlated, and W ≈ basis × map with a short inner side. Leaving the
 * weak directions out discards information, and never invents any.
 */
public final class TransferMatrix {
    /** Above this share of the full rank a basis would cost more than it saves. */
    private static final double WORTHWHILE = 0.6;
    /** Orthonormalising squares the condition number, which limits how weak a kept direction can be. */
    private static final double WEAKEST = 1e-5;

    /** |S′| × rank, with orthonormal columns; null for the identity. */
    private final Matrix basis;
    /** rank × |S|. */
    private final Matrix map;

    /** Directions whose correlation is below {@code negligible} are left out; zero keeps all. */
    public TransferMatrix(SupportSet from, SupportSet to, double negligible) {
        Matrix w = to.factor().whiten(from.project(to.points()).transpose());
        int most = (int) (WORTHWHILE * to.size());
        Matrix outer = w.outer();
        Matrix span = negligible < WEAKEST ? null : PivotedCholesky.of(w.backend(), outer.diagonal(), outer::column,
                negligible * negligible, most).factor();
        basis = span == null || span.columns() == most ? null
                : Cholesky.of(span.gram(), negligible * negligible, 0).whiten(span.transpose()).transpose();
        map = basis == null ? w : basis.transposeTimes(w);
    }

    /** The local summary on {@code target} of a prior summary (ω, FFᵀ). */
    LocalSummary carry(double[] omega, Matrix root, SupportSet target) {
        LocalSummary reduced = new PriorSummary(target, map.times(omega), map.times(root).outer()).toLocal();
        return basis == null ? reduced
                : new LocalSummary(target, basis.times(reduced.nu()), basis.times(reduced.psi()).timesTranspose(basis));
    }
}
