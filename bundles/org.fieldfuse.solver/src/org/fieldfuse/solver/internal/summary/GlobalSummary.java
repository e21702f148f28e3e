package org.fieldfuse.solver.internal.summary;

import java.util.List;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Prediction;

/** Definition 2, whitened: G = I + ΣΨ and Σν, and the predictions that follow from them. */
public final class GlobalSummary {
    private final SupportSet support;
    private final Cholesky g;
    /** G⁻¹Σν. */
    private final double[] weights;

    /** From the sum of all local summaries on one support set. */
    public GlobalSummary(LocalSummary sum) {
        support = sum.support();
        g = Cholesky.ofIdentityPlus(sum.psi());
        weights = g.solve(sum.nu());
    }

    /** Definition 3: mean μ + uᵀG⁻¹Σν and variance σ_xx − uᵀu + uᵀG⁻¹u. */
    public Prediction predict(Points targets) {
        Matrix u = support.project(targets);
        return support.gp().posterior(targets, u.transposeTimes(weights),
                Vectors.minus(u.columnSquares(), g.whiten(u).columnSquares()));
    }

    /**
     * Definition 5, with own data. Each target takes the block that gives it the lowest variance.
     *
     * @param blocks on this support set, and counted in this summary
     */
    public Prediction predict(Points targets, List<Block> blocks) {
        if (blocks.isEmpty()) {
            return predict(targets);
        }
        Matrix u = support.project(targets);
        return blocks.stream().map(block -> predict(block.correction(targets, u))).reduce(Prediction::surer)
                .orElseThrow();
    }

    /** Definition 5, with one block that is counted in this summary. */
    public Prediction predict(Block.Correction own) {
        return support.gp().posterior(own.targets(), Vectors.plus(own.g().transposeTimes(weights), own.shift()),
                Vectors.minus(own.explained(), g.whiten(own.g()).columnSquares()));
    }
}
