package org.fieldfuse.solver.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;

/**
 * Summarises a {@link Block} again and again as it grows. Its Cholesky factor is made a panel of rows at a time, so
 * only the last panel is ever made twice, and no matrix of all readings is held.
 */
public final class GrowingBlock {
    private static final int PANEL = 256;

    private final SupportSet support;
    private final Columns columns;
    private final List<Panel> panels = new ArrayList<>();
    /** Of the panels. */
    private BlockSummary sum;

    /**
     * Some rows of R, Aᵀ and r.
     *
     * @param residuals by column, with the readings first
     * @param left the tiles of these rows of R under each earlier panel, transposed
     */
    private record Panel(Points points, Matrix v, List<Matrix> left, Cholesky diagonal, Matrix a,
            double[][] residuals) {
    }

    public GrowingBlock(SupportSet support, Columns columns) {
        this.support = support;
        this.columns = columns;
    }

    /** The readings must start as those of every other call do. */
    public BlockSummary summarise(Readings readings) {
        if (readings.size() < PANEL * panels.size()) {
            return new GrowingBlock(support, columns).summarise(readings);
        }
        BlockSummary whole = sum;
        for (int from = PANEL * panels.size(); from < readings.size(); from += PANEL) {
            Panel panel = next(readings.select(IntStream.range(from, Math.min(readings.size(), from + PANEL))
                    .toArray()));
            if (panel == null) {
                // A jitter must be on all panels or on none.
                return BlockSummary.of(support, readings, columns);
            }
            double[][] r = panel.residuals();
            BlockSummary part = new BlockSummary(new LocalSummary(support, panel.a().transposeTimes(r[0]),
                    panel.a().gram()), LossStatistics.of(support, panel.points(), panel.v().columnSquares()),
                    ColumnSummary.of(columns.keys(r.length - 1), r[0], Arrays.copyOfRange(r, 1, r.length),
                            panel.a()::transposeTimes));
            whole = whole == null ? part : whole.plus(part);
            if (panel.points().size() == PANEL) {
                panels.add(panel);
                sum = whole;
            }
        }
        return whole;
    }

    /** Null if these readings need a jitter. */
    private Panel next(Readings readings) {
        GaussianProcess gp = support.gp();
        Points points = readings.points();
        Matrix v = support.project(points);
        Matrix own = gp.covariance(readings).subtract(v.gram());
        Matrix rows = v.transpose();
        double[][] residuals = Stream.concat(Stream.of(gp.trend().residuals(readings)),
                Arrays.stream(columns.of(readings)).map(double[]::clone)).toArray(double[][]::new);
        List<Matrix> left = new ArrayList<>();
        for (Panel earlier : panels) {
            Matrix cross = gp.covariance(earlier.points(), points).subtract(earlier.v().transposeTimes(v));
            for (int k = 0; k < left.size(); k++) {
                cross.subtract(earlier.left().get(k).transposeTimes(left.get(k)));
            }
            Matrix tile = earlier.diagonal().whiten(cross);
            left.add(tile);
            own.subtract(tile.gram());
            rows.subtract(tile.transposeTimes(earlier.a()));
            for (int c = 0; c < residuals.length; c++) {
                Vectors.addMultiple(residuals[c], -1, tile.transposeTimes(earlier.residuals()[c]));
            }
        }
        return Cholesky.attempt(own, gp.signalVariance(points), 0)
                .map(r -> new Panel(points, v, left, r, r.whiten(rows), Arrays.stream(residuals).map(r::whiten)
                .toArray(double[][]::new))).orElse(null);
    }
}
