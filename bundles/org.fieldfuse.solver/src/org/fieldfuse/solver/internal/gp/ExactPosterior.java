package org.fieldfuse.solver.internal.gp;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.TiledCholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Memory;
import org.fieldfuse.solver.internal.geometry.Points;

/** The full Gaussian process: equation 2 of the paper. */
public final class ExactPosterior implements Predictor {
    static final int TILE = 768;

    private final GaussianProcess gp;
    private final List<Readings> tiles;
    private final TiledCholesky factor;
    private final List<Matrix> whitenedResiduals;
    /** The whitened columns of the mean, tile by tile; none if the mean is taken as it is. */
    private final List<Matrix> whitenedBasis;

    /** With the prior's mean taken as it is. */
    public ExactPosterior(GaussianProcess gp, Readings readings) {
        this(gp, readings, false);
    }

    /** One that {@code fitsMean} is ordinary or universal kriging: the doubt about the mean adds to its variance. */
    public ExactPosterior(GaussianProcess gp, Readings readings, boolean fitsMean) {
        requireMemory(readings.size());
        this.tiles = IntStream.range(0, (readings.size() + TILE - 1) / TILE).mapToObj(t -> readings
                .select(IntStream.range(t * TILE, Math.min(readings.size(), (t + 1) * TILE)).toArray())).toList();
        this.factor = TiledCholesky.of(tiles.size(),
                (i, j) -> i == j ? gp.covariance(tiles.get(i))
                        : gp.covariance(tiles.get(i).points(), tiles.get(j).points()),
                gp.signalVariance(readings.points()), gp.engine().workers());
        gp.engine().noteJitter(factor.jitter());
        Regression rough = fitsMean && readings.size() > 0 ? gp.trend().regression() : null;
        whitenedBasis = rough == null ? List.of() : whiten(gp, tile -> rough.basis().columns(tile.points()));
        this.gp = rough == null ? gp : new GaussianProcess(gp.engine(), gp.space(), gp.kernel(), gp.noise(),
                gp.trend().with(refit(gp, rough.basis())));
        Trend trend = this.gp.trend();
        whitenedResiduals = whiten(gp, tile -> new double[][] {trend.residuals(tile)});
    }

    private List<Matrix> whiten(GaussianProcess prior, Function<Readings, double[][]> columns) {
        return factor.whiten(t -> Matrix.ofColumns(prior.engine().backend(), tiles.get(t).size(),
                columns.apply(tiles.get(t))));
    }

    private Regression refit(GaussianProcess prior, MeanBasis basis) {
        List<Matrix> values = whiten(prior, tile -> new double[][] {prior.trend().with(null).residuals(tile)});
        NormalEquations equations = new NormalEquations(basis);
        for (int t = 0; t < tiles.size(); t++) {
            equations.add(whitenedBasis.get(t).toColumns(), values.get(t).data(), 0);
        }
        return equations.solve(1);
    }

    /** The memory that the factor of this many readings takes. */
    public static double bytes(int readings) {
        return Double.BYTES * (double) readings * (readings / 2.0 + 3 * Math.min(readings, TILE));
    }

    /** Refuses at once what would run out of memory much later. */
    public static void requireMemory(int readings) {
        Memory.require(bytes(readings), "An exact Gaussian process on " + Numbers.count(readings, "reading"),
                "Use the method joint-plus, or fewer readings");
    }

    @Override
    public Prediction predict(Points targets) {
        List<Matrix> v = factor.whiten(t -> {
            gp.engine().workers().checkCancelled();
            return gp.covariance(tiles.get(t).points(), targets);
        });
        double[] shift = new double[targets.size()];
        double[] explained = new double[targets.size()];
        for (int t = 0; t < tiles.size(); t++) {
            Vectors.addMultiple(shift, 1, v.get(t).transposeTimes(whitenedResiduals.get(t).data()));
            Vectors.addMultiple(explained, 1, v.get(t).columnSquares());
        }
        if (!whitenedBasis.isEmpty()) {
            Regression mean = gp.trend().regression();
            Matrix unmatched = Matrix.ofColumns(gp.engine().backend(), targets.size(), mean.basis().columns(targets))
                    .transpose();
            for (int t = 0; t < tiles.size(); t++) {
                unmatched.subtract(whitenedBasis.get(t).transposeTimes(v.get(t)));
            }
            Arrays.setAll(explained, i -> explained[i] - mean.variance(unmatched.column(i)));
        }
        return gp.posterior(targets, shift, explained);
    }
}
