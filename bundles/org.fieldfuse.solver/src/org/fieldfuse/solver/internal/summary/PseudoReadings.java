package org.fieldfuse.solver.internal.summary;

import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.PivotedCholesky;

/**
 * A summary as the readings that it is worth: numbers z that are independent and of unit variance before anything is
 * known, and whose covariance with the field at x is weightsᵀ Σ_Sx.
 *
 * @param weights |S| × the number of values
 */
public record PseudoReadings(SupportSet support, Matrix weights, double[] values) {
    /** Φ is at most I, so what lies below this is rounding error. */
    private static final double NEGLIGIBLE = 1e-14;

    /** With Φ = FFᵀ, the weights are L⁻ᵀF, and z solves Fz = ω. */
    public static PseudoReadings of(LocalSummary summary) {
        PriorSummary prior = summary.toPrior();
        PivotedCholesky root = PivotedCholesky.of(prior.phi(), NEGLIGIBLE);
        return new PseudoReadings(summary.support(), summary.support().factor().solveTransposed(root.factor()),
                root.solve(prior.omega()));
    }

    public int size() {
        return values.length;
    }

    /** Combinations of these by orthonormal columns, which are again independent. */
    PseudoReadings along(Matrix directions) {
        return new PseudoReadings(support, weights.times(directions), directions.transposeTimes(values));
    }
}
