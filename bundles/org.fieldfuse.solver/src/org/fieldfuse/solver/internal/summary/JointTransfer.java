package org.fieldfuse.solver.internal.summary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.PivotedCholesky;

/**
 * Moves the summaries of several areas to one support set together. Transferred apart and added, they would count as
 * independent given that set, and what several of them say about the same thing would count several times. With one
 * source this is {@link Transfer}.
 */
public final class JointTransfer {
    /** Stands for the target among the numbers of the sources. */
    public static final int TARGET = -1;
    /** A squared correlation below this is rounding error. */
    private static final double NEGLIGIBLE = 1e-15;
    private static final int KEPT_PER_POINT = 2;
    private static final int FEWEST_KEPT = 384;

    private final SupportSet target;
    private final List<PseudoReadings> sources;
    private final Covariances covariances;

    /** Gives Σ between the support sets of two sources, or of a source and the {@link #TARGET}. */
    @FunctionalInterface
    public interface Covariances {
        Matrix between(int rows, int columns);
    }

    /** What is kept of one source, with Cᵀ, its covariance with the target's whitened field. */
    private record Kept(int source, PseudoReadings readings, Matrix cross) {
    }

    public JointTransfer(SupportSet target, List<PseudoReadings> sources, Covariances covariances) {
        this.target = target;
        this.sources = sources;
        this.covariances = covariances;
    }

    /** How many pseudo-readings are enough to keep for a target. */
    public static int usualCount(SupportSet target) {
        return Math.max(FEWEST_KEPT, KEPT_PER_POINT * target.size());
    }

    /**
     * The sources' pseudo-readings, of which the {@code most} that say most of the target are summarised as a block.
     */
    public LocalSummary summary(int most) {
        List<Kept> all = IntStream.range(0, sources.size()).mapToObj(j -> new Kept(j, sources.get(j),
                target.factor().whiten(covariances.between(TARGET, j).times(sources.get(j).weights())))).toList();
        List<Kept> kept = (sources.stream().mapToInt(PseudoReadings::size).sum() <= most ? all : strongest(all, most))
                .stream().filter(each -> each.readings().size() > 0).toList();
        if (kept.isEmpty()) {
            return LocalSummary.empty(target);
        }
        Matrix cross = Matrix.sideBySide(kept.stream().map(Kept::cross).toList());
        Cholesky given = Cholesky.ofDifference(covariance(kept, cross.columns()), cross, 1);
        target.gp().engine().noteJitter(given.jitter());
        Matrix a = given.whitenRows(cross);
        double[] z = kept.stream().flatMapToDouble(each -> Arrays.stream(each.readings().values())).toArray();
        return new LocalSummary(target, a.times(given.whiten(z)), a.outer());
    }

    /** The lower half of Z: identities on the diagonal, and off it what the sources have in common. */
    private Matrix covariance(List<Kept> kept, int size) {
        Matrix z = Matrix.identity(target.gp().engine().backend(), size);
        int column = 0;
        for (int k = 0; k < kept.size(); k++) {
            target.gp().engine().workers().checkCancelled();
            Kept right = kept.get(k);
            int row = column + right.readings().size();
            for (Kept left : kept.subList(k + 1, kept.size())) {
                Matrix between = covariances.between(left.source(), right.source());
                Matrix a = left.readings().weights();
                Matrix b = right.readings().weights();
                z.place(row, column, a.columns() < b.columns() ? a.transposeTimes(between).times(b)
                        : a.transposeTimes(between.times(b)));
                row += a.columns();
            }
            column += right.readings().size();
        }
        return z;
    }

    /**
     * The columns of a pivoted factor of CCᵀ span nearly what its leading eigenvectors do, at a small part of their
     * cost. A column's squared length is what it adds to the squared correlations.
     */
    private static List<Kept> strongest(List<Kept> all, int most) {
        List<Matrix> factors = all.stream().map(each -> PivotedCholesky.of(each.cross().gram(), NEGLIGIBLE).factor())
                .toList();
        List<double[]> strengths = factors.stream().map(JointTransfer::strengths).toList();
        double[] sorted = strengths.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
        double weakest = sorted.length <= most ? 0 : sorted[sorted.length - most];
        return all.stream().map(each -> {
            int count = (int) Arrays.stream(strengths.get(each.source())).filter(value -> value >= weakest).count();
            Matrix directions = factors.get(each.source()).orthonormalColumns(count);
            return new Kept(each.source(), each.readings().along(directions), each.cross().times(directions));
        }).toList();
    }

    /** Falling, since a column is of use only with those before it. */
    private static double[] strengths(Matrix factor) {
        double[] strengths = factor.columnSquares();
        for (int k = strengths.length - 2; k >= 0; k--) {
            strengths[k] = Math.max(strengths[k], strengths[k + 1]);
        }
        return strengths;
    }
}
