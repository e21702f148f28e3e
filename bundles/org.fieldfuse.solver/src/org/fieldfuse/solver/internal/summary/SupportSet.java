package org.fieldfuse.solver.internal.summary;

import java.util.function.Supplier;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;

/**
 * A support set S. Summaries on it are held in whitened coordinates, V(X) = L⁻¹ Σ_SX with LLᵀ = Σ_SS, where the
 * inverses of Proposition 2, which are singular in the paper's coordinates, are never needed.
 */
public final class SupportSet {
    private final GaussianProcess gp;
    private final Points points;
    private final Supplier<Cholesky> factor;
    private final Lazy<Double> inverseNorm;

    public SupportSet(GaussianProcess gp, Points points) {
        this(gp, points, new Lazy<>(() -> gp.factor(gp.covariance(points), points, Cholesky.FIRST_JITTER))::get);
    }

    /** With the factor of a set that has the same covariance matrix. */
    public SupportSet(GaussianProcess gp, Points points, Supplier<Cholesky> factor) {
        this.gp = gp;
        this.points = points;
        this.factor = factor;
        this.inverseNorm = new Lazy<>(() -> factor().inverse().frobenius());
    }

    public GaussianProcess gp() {
        return gp;
    }

    public Points points() {
        return points;
    }

    public int size() {
        return points.size();
    }

    /** L. */
    public Cholesky factor() {
        return factor.get();
    }

    /** V(X), |S| × |X|. */
    public Matrix project(Points x) {
        return factor().whiten(gp.covariance(points, x));
    }

    /** The variance at each point that the support set leaves unexplained: the diagonal of Σ_XX|S. */
    public double[] unexplained(Points x) {
        return gp.posterior(x, new double[x.size()], project(x).columnSquares()).variance();
    }

    /** ‖Σ_SS⁻¹‖_F. */
    public double inverseNorm() {
        return inverseNorm.get();
    }

    /** The size of the points in a message. */
    public long bytes() {
        return (long) Double.BYTES * points.size() * points.dimension();
    }
}
