package org.fieldfuse.solver.internal.learning;


import org.fieldfuse.covariance.internal.Derivatives;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;

/**
 * The exact likelihood of a set of readings: Ξ = Σ_DD + BBᵀ.
 *
 * @param unknownMean B by columns: those of a mean that is integrated out, each times its coefficient's prior sd
 */
record ExactTerm(Readings residuals, double[][] unknownMean) implements GaussianTerm {
    @Override
    public Shape shape(GaussianProcess gp, int slots) {
        Points embedded = gp.space().embed(residuals.points());
        Lazy<Derivatives> derivatives = new Lazy<>(() -> gp.kernel().derivatives(embedded.size()));
        return new Shape() {
            @Override
            public Matrix covariance() {
                Matrix own = gp.lowerHalf(residuals);
                return unknownMean.length == 0 ? own
                        : own.plus(Matrix.ofColumns(own.backend(), residuals.size(), unknownMean).outer());
            }

            @Override
            public void derivatives(int j, double[][] out) {
                derivatives.get().at(embedded.point(j), embedded.axes(), j, embedded.size(), out);
            }
        };
    }
}
