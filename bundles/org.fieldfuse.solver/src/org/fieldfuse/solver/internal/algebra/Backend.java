package org.fieldfuse.solver.internal.algebra;

import java.util.Optional;

/**
 * The five cubic operations that the solver needs. Arguments are left unchanged, and no dimension is zero. An instance
 * is safe to share among threads, and frees its native memory when closed.
 */
public interface Backend extends AutoCloseable {
    String name();

    /** op(A) op(B), where op transposes if its flag is set. */
    Matrix multiply(Matrix a, boolean transposeA, Matrix b, boolean transposeB);

    /** AᵀA if {@code ofColumns}, or else AAᵀ. */
    Matrix gram(Matrix a, boolean ofColumns);

    /** The lower triangular L with LLᵀ = A, or nothing if A is not positive definite. */
    Optional<Matrix> cholesky(Matrix a);

    /** L⁻¹B, or L⁻ᵀB if {@code transposed}, for a lower triangular L. */
    Matrix solve(Matrix lower, boolean transposed, Matrix b);

    /** (LLᵀ)⁻¹ for a lower triangular L. */
    Matrix inverse(Matrix lower);

    @Override
    void close();
}
