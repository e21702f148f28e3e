package org.fieldfuse.solver.internal.learning;

import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;

/** One factor of a likelihood: residuals that are jointly normal with a covariance Ξ made from the prior. */
interface GaussianTerm {
    /** The readings, with the prior mean taken off. */
    Readings residuals();

    /** Ξ and its derivatives under a prior whose covariance has this many slots. */
    Shape shape(GaussianProcess gp, int slots);

    /** Ξ, and the means to differentiate it. */
    interface Shape {
        /** With noise. Only its lower half is read. */
        Matrix covariance();

        /** Sets {@code out[p][i]} to ∂Ξ_ij by slot p, for i ≥ j. */
        void derivatives(int j, double[][] out);
    }
}
