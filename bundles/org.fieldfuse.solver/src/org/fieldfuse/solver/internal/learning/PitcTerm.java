package org.fieldfuse.solver.internal.learning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Derivatives;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.summary.SupportSet;

/**
 * The likelihood of all readings under one support set (the paper's appendix, with the noise added once): Ξ is Σ_DD
 * within a block, and Q = Σ_DS Σ_SS⁻¹ Σ_SD between blocks.
 *
 * @param block for each reading, the number of its block
 */
record PitcTerm(Readings residuals, int[] block, Points support) implements GaussianTerm {
    @Override
    public Shape shape(GaussianProcess gp, int slots) {
        SupportSet set = new SupportSet(gp, support);
        Points points = residuals.points();
        Matrix v = set.project(points);
        Lazy<List<Matrix>> derivatives = new Lazy<>(() -> {
            // With P = Σ_SS⁻¹ Σ_SD: ∂Q = ∂Σ_DS P + Pᵀ ∂Σ_SD − Pᵀ ∂Σ_SS P.
            Matrix p = set.factor().solveTransposed(v);
            List<Matrix> dd = differentiate(gp, slots, points, points);
            List<Matrix> sd = differentiate(gp, slots, support, points);
            List<Matrix> ss = differentiate(gp, slots, support, support);
            return IntStream.range(0, slots).mapToObj(s -> byBlock(dd.get(s),
                    sd.get(s).transposeTimes(p).plus(p.transposeTimes(sd.get(s).minus(ss.get(s).times(p)))))).toList();
        });
        return new Shape() {
            @Override
            public Matrix covariance() {
                return byBlock(gp.covariance(residuals), v.gram());
            }

            @Override
            public void derivatives(int j, double[][] out) {
                Arrays.setAll(out, s -> derivatives.get().get(s).column(j));
            }
        };
    }

    private Matrix byBlock(Matrix within, Matrix between) {
        return Matrix.ofColumns(within.backend(), block.length, block.length,
                (j, column) -> Arrays.setAll(column, i -> (block[i] == block[j] ? within : between).get(i, j)));
    }

    private static List<Matrix> differentiate(GaussianProcess gp, int slots, Points rows, Points columns) {
        List<Matrix> matrices = Stream.generate(() -> new Matrix(gp.engine().backend(), rows.size(), columns.size()))
                .limit(slots).toList();
        Derivatives derivatives = gp.kernel().derivatives(rows.size());
        double[][] out = new double[slots][rows.size()];
        double[][] a = gp.space().embed(rows).axes();
        Points b = gp.space().embed(columns);
        for (int j = 0; j < b.size(); j++) {
            derivatives.at(b.point(j), a, 0, rows.size(), out);
            for (int s = 0; s < slots; s++) {
                System.arraycopy(out[s], 0, matrices.get(s).data(), j * rows.size(), rows.size());
            }
        }
        return matrices;
    }
}
