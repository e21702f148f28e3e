package org.fieldfuse.solver.internal.summary;

import java.util.Arrays;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;

/** Readings D that are treated jointly, conditioned on a support set. */
public final class Block {
    private final SupportSet support;
    private final Points points;
    /** V(D), |S| × |D|. */
    private final Matrix v;
    /** RRᵀ = Σ_DD|S. */
    private final Cholesky r;
    /** A = VR⁻ᵀ, |S| × |D|. */
    private final Matrix a;
    /** R⁻¹(y − μ). */
    private final double[] residuals;

    public Block(SupportSet support, Readings readings) {
        GaussianProcess gp = support.gp();
        this.support = support;
        points = readings.points();
        v = support.project(points);
        r = Cholesky.ofDifference(gp.lowerHalf(readings), v, gp.signalVariance(points));
        gp.engine().noteJitter(r.jitter());
        a = r.whitenRows(v);
        residuals = r.whiten(gp.trend().residuals(readings));
    }

    /** Definition 1: ν = Ar and Ψ = AAᵀ. */
    public LocalSummary summary() {
        return new LocalSummary(support, a.times(residuals), a.outer());
    }

    /** The same of further columns. */
    ColumnSummary summary(int[] keys, double[][] columns) {
        return ColumnSummary.of(keys, residuals, Arrays.stream(columns).map(r::whiten).toArray(double[][]::new),
                a::times);
    }

    /** What the loss bounds need to know of these readings once they are gone. */
    public LossStatistics lossStatistics() {
        return LossStatistics.of(support, points, v.columnSquares());
    }

    /**
     * What this block adds at some targets, for Definition 5.
     *
     * @param g u − Ae, which takes the place of u
     * @param shift eᵀr, added to the mean
     * @param explained uᵀu + eᵀe, taken from the variance
     */
    public record Correction(Points targets, Matrix g, double[] shift, double[] explained) {
    }

    /** With e = R⁻¹(Σ_Dx − Vᵀu), where u = V(targets). */
    public Correction correction(Points targets, Matrix u) {
        Matrix e = r.whiten(support.gp().covariance(points, targets).subtract(v.transposeTimes(u)));
        return new Correction(targets, u.minus(a.times(e)), e.transposeTimes(residuals),
                Vectors.plus(u.columnSquares(), e.columnSquares()));
    }
}
