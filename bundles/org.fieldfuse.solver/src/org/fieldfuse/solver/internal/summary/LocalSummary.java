package org.fieldfuse.solver.internal.summary;

import java.util.Arrays;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * Definition 1, whitened: the paper's values are ν = L nu and Ψ = L psi Lᵀ.
 *
 * @param psi |S| × |S|
 */
public record LocalSummary(SupportSet support, double[] nu, Matrix psi) {
    /** Equation 9 for many summaries on this support set, each of which may be dropped once it is added. */
    public static LocalSummary sum(SupportSet support, Stream<LocalSummary> summaries) {
        LocalSummary sum = empty(support);
        summaries.forEachOrdered(summary -> {
            Vectors.addMultiple(sum.nu, 1, summary.nu);
            Vectors.addMultiple(sum.psi.data(), 1, summary.psi.data());
        });
        return sum;
    }

    /** The summary of no readings. */
    public static LocalSummary empty(SupportSet support) {
        return new LocalSummary(support, new double[support.size()],
                new Matrix(support.gp().engine().backend(), support.size(), support.size()));
    }

    /** The numbers that a summary on this many points needs: a vector, and a triangle of the matrix. */
    public static long bytes(int supportSize) {
        return (long) Double.BYTES * supportSize * (supportSize + 3) / 2;
    }

    /** Equation 9: summaries of separate readings on one support set add. */
    public LocalSummary plus(LocalSummary other) {
        if (other.support != support && !Arrays.deepEquals(other.support.points().axes(), support.points().axes())) {
            throw new IllegalArgumentException("Summaries on different support sets cannot be added: transfer one.");
        }
        return new LocalSummary(support, Vectors.plus(nu, other.nu), psi.plus(other.psi));
    }

    /** Proposition 2: ω = (I + Ψ)⁻¹ν and Φ = I − (I + Ψ)⁻¹. */
    public PriorSummary toPrior() {
        Cholesky g = Cholesky.ofIdentityPlus(psi);
        return new PriorSummary(support, g.solve(nu), g.inverse().complement());
    }

    /** The same summary on a shifted set with the same covariance matrix, whose factor may differ by rounding. */
    public LocalSummary onCongruent(SupportSet other) {
        if (other.factor() == support.factor()) {
            return new LocalSummary(other, nu, psi);
        }
        Matrix change = other.factor().whiten(support.factor().lower());
        return new LocalSummary(other, change.times(nu), change.times(psi).timesTranspose(change));
    }
}
