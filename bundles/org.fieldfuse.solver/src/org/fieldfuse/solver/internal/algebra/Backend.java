package org.fieldfuse.solver.internal.algebra;

import java.util.Optional;

/**
 * The cubic operations that the solver needs. Arguments are left unchanged, and no dimension is zero. An instance
 * is safe to share among threads, and frees its native memory when closed.
 */
public interface Backend extends AutoCloseable {
    String name();

    /** op(A) op(B), where op transposes if its flag is set. */
    Matrix multiply(Matrix a, boolean transposeA, Matrix b, boolean transposeB);

    /** AᵀA if {@code ofColumns}, or else AAᵀ. */
    Matrix gram(Matrix a, boolean ofColumns);

    /** The lower triangular L with LLᵀ = A, or nothing if A is not positive definite. Only A's lower half is read. */
    Optional<Matrix> cholesky(Matrix a);

    /** The same for A − VᵀV. */
    default Optional<Matrix> choleskyOfDifference(Matrix a, Matrix v) {
        return cholesky(a.minus(v.gram()));
    }

    /** BL⁻ᵀ for a lower triangular L. */
    default Matrix solveRows(Matrix lower, Matrix b) {
        return solve(lower, false, b.transpose()).transpose();
    }

    /** L⁻¹B, or L⁻ᵀB if {@code transposed}, for a lower triangular L. */
    Matrix solve(Matrix lower, boolean transposed, Matrix b);

    /** (LLᵀ)⁻¹ for a lower triangular L. */
    Matrix inverse(Matrix lower);

    @Override
    void close();
}
