package org.fieldfuse.solver.internal.algebra;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;

import org.fieldfuse.covariance.internal.InputException;

/**
 * LLᵀ = A + jitter × scale × I.
 *
 * @param jitter what had to be added, relative to the scale
 */
public record Cholesky(Matrix lower, double jitter) {
    /** The first jitter tried. It grows tenfold on each failure. */
    public static final double FIRST_JITTER = 1e-10;
    private static final double LAST_JITTER = 2e-3;
    /** A squared pivot below this share of the scale is rounding error, even if it came out positive. */
    private static final double LEAST_PIVOT = 1e-13;

    /** Factors with the least jitter that works, from {@code jitter} up; {@code scale} is the size of A's diagonal. */
    public static Cholesky of(Matrix a, double scale, double jitter) {
        return withLeastJitter(jitter, tried -> attempt(a, scale, tried));
    }

    /** Factors A − VᵀV in the same way, from no jitter up. Only the lower half of A is read. */
    public static Cholesky ofDifference(Matrix a, Matrix v, double scale) {
        return (v.isEmpty() ? Optional.<Matrix>empty() : a.backend().choleskyOfDifference(a, v))
                .filter(lower -> isSound(lower, scale)).map(lower -> new Cholesky(lower, 0))
                .orElseGet(() -> of(a.minus(v.gram()), scale, 0));
    }

    /** Factors I + A for a positive semi-definite A. */
    public static Cholesky ofIdentityPlus(Matrix a) {
        double largest = Arrays.stream(a.diagonal()).max().orElse(0);
        return of(a.plusDiagonal(i -> 1), Math.max(1, largest * FIRST_JITTER), 0);
    }

    /** Factors with exactly this jitter, if that works. */
    public static Optional<Cholesky> attempt(Matrix a, double scale, double jitter) {
        if (a.isEmpty()) {
            return Optional.of(new Cholesky(a, jitter));
        }
        return a.backend().cholesky(jitter == 0 ? a : a.plusDiagonal(i -> jitter * scale))
                .filter(lower -> isSound(lower, scale)).map(lower -> new Cholesky(lower, jitter));
    }

    private static boolean isSound(Matrix lower, double scale) {
        return Arrays.stream(lower.diagonal()).allMatch(pivot -> pivot * pivot > LEAST_PIVOT * scale);
    }

    static <T> T withLeastJitter(double first, DoubleFunction<Optional<T>> factor) {
        for (double jitter = first; jitter < LAST_JITTER; jitter = Math.max(FIRST_JITTER, 10 * jitter)) {
            Optional<T> factored = factor.apply(jitter);
            if (factored.isPresent()) {
                return factored.get();
            }
        }
        throw new InputException("A covariance matrix is not positive definite, even with a jitter of 0.001. Raise the "
                + "noise, or test that the covariance is valid.");
    }

    /** L⁻¹B. */
    public Matrix whiten(Matrix b) {
        return b.isEmpty() ? b : lower.backend().solve(lower, false, b);
    }

    /** BL⁻ᵀ, which is the transpose of L⁻¹Bᵀ, and quicker. */
    public Matrix whitenRows(Matrix b) {
        return b.isEmpty() ? b : lower.backend().solveRows(lower, b);
    }

    /** L⁻ᵀB. */
    public Matrix solveTransposed(Matrix b) {
        return b.isEmpty() ? b : lower.backend().solve(lower, true, b);
    }

    /** L⁻¹b. */
    public double[] whiten(double[] b) {
        double[] x = b.clone();
        double[] l = lower.data();
        for (int k = 0; k < x.length; k++) {
            int offset = k * x.length;
            x[k] /= l[offset + k];
            double solved = x[k];
            for (int i = k + 1; i < x.length; i++) {
                x[i] -= l[offset + i] * solved;
            }
        }
        return x;
    }

    /** L⁻ᵀb. */
    public double[] solveTransposed(double[] b) {
        double[] x = b.clone();
        for (int k = x.length - 1; k >= 0; k--) {
            double known = Vectors.dot(lower.data(), k * x.length + k + 1, x, k + 1, x.length - k - 1);
            x[k] = (x[k] - known) / lower.get(k, k);
        }
        return x;
    }

    /** A⁻¹b. */
    public double[] solve(double[] b) {
        return solveTransposed(whiten(b));
    }

    /** A⁻¹. */
    public Matrix inverse() {
        return lower.isEmpty() ? lower : lower.backend().inverse(lower);
    }

    /** ln |A|. */
    public double logDeterminant() {
        return 2 * Arrays.stream(lower.diagonal()).map(Math::log).sum();
    }
}
