package org.fieldfuse.solver.internal.learning;

import org.fieldfuse.covariance.internal.Derivatives;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;

/** The exact likelihood of a set of readings: Ξ = Σ_DD. */
record ExactTerm(Readings residuals) implements GaussianTerm {
    @Override
    public Shape shape(GaussianProcess gp, int slots) {
        Points embedded = gp.space().embed(residuals.points());
        Lazy<Derivatives> derivatives = new Lazy<>(() -> gp.kernel().derivatives(embedded.size()));
        return new Shape() {
            @Override
            public Matrix covariance() {
                return gp.covariance(residuals);
            }

            @Override
            public void derivatives(int j, double[][] out) {
                derivatives.get().at(embedded.point(j), embedded.axes(), j, embedded.size(), out);
            }
        };
    }
}
