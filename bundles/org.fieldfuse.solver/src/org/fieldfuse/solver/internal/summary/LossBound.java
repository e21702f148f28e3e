package org.fieldfuse.solver.internal.summary;

import java.util.Optional;

import org.fieldfuse.covariance.internal.SlopeBound;
import org.fieldfuse.solver.internal.algebra.Lanczos;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;

/**
 * Two bounds on the loss ‖Σ_S′D − Σ_S′S Σ_SS⁻¹ Σ_SD‖_F of a transfer from S to S′, made without the readings D.
 *
 * @param residual √(λ_max(Σ_S′S′|S) · tr Σ_DD|S), which holds for any covariance
 * @param theorem1 the paper's bound, or null if it does not apply
 * @param whyNot the reason in that case, or else null
 */
public record LossBound(double residual, Theorem1 theorem1, String whyNot) {
    private static final int CHUNK = 1024;

    public static LossBound of(SupportSet from, LossStatistics readings, SupportSet to) {
        GaussianProcess gp = from.gp();
        Matrix conditional = gp.covariance(to.points()).minus(from.project(to.points()).gram());
        double residual = Math.sqrt(Math.max(0, Lanczos.largestEigenvalue(conditional)) * readings.residualTrace());
        Optional<SlopeBound> slope = gp.kernel().slopeBound(gp.space().layout().inputOfCoordinate().length);
        if (slope.isEmpty() || !readings.hasDistances()) {
            return new LossBound(residual, null, gp.kernel().whyNoSlopeBound()
                    .orElse("the summary was made by a release that kept no distances for this covariance"));
        }
        return new LossBound(residual, Theorem1.of(slope.get(), from, readings, to), null);
    }

    /**
     * What only a simulation can know, since it needs the places of the readings.
     *
     * @param fullCovariance ‖Σ_S′D‖_F, which a transfer without loss would carry
     */
    public record Measured(double loss, double fullCovariance) {
        public static final Measured UNKNOWN = new Measured(Double.NaN, Double.NaN);
    }

    public static double trueLoss(SupportSet from, Points readings, SupportSet to) {
        return measure(from, readings, to).loss();
    }

    public static Measured measure(SupportSet from, Points readings, SupportSet to) {
        GaussianProcess gp = from.gp();
        Matrix interpolation = from.factor().solveTransposed(from.project(to.points()));
        double lost = 0;
        double full = 0;
        for (Points chunk : readings.chunks(CHUNK)) {
            Matrix exact = gp.covariance(to.points(), chunk);
            full += Math.pow(exact.frobenius(), 2);
            double norm = exact.minus(interpolation.transposeTimes(gp.covariance(from.points(), chunk))).frobenius();
            lost += norm * norm;
        }
        return new Measured(Math.sqrt(lost), Math.sqrt(full));
    }
}
