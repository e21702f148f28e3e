package org.fieldfuse.solver.internal.summary;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * How much higher the readings of one summary lie than those of another on the same support set, if the two saw one
 * field but for a constant.
 */
public record LevelShift(double shift, double sd) {
    /** With c the whitened constant and G = I + Ψ₁ + Ψ₂, the shift has the precision cᵀ(Ψ₂ − Ψ₂G⁻¹Ψ₂)c. */
    public static LevelShift between(LocalSummary first, LocalSummary second) {
        LocalSummary both = first.plus(second);
        Cholesky g = Cholesky.ofIdentityPlus(both.psi());
        double[] constant = first.support().factor().whiten(Vectors.of(first.nu().length, i -> 1));
        double[] seen = second.psi().times(constant);
        double[] whitened = g.whiten(seen);
        double precision = Vectors.dot(constant, seen) - Vectors.dot(whitened, whitened);
        double score = Vectors.dot(constant, second.nu()) - Vectors.dot(whitened, g.whiten(both.nu()));
        return precision > 0 ? new LevelShift(score / precision, 1 / Math.sqrt(precision)) : new LevelShift(0,
                Double.POSITIVE_INFINITY);
    }
}
