package org.fieldfuse.solver.internal.gp;

import java.util.List;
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

    public ExactPosterior(GaussianProcess gp, Readings readings) {
        requireMemory(readings.size());
        this.gp = gp;
        this.tiles = IntStream.range(0, (readings.size() + TILE - 1) / TILE).mapToObj(t -> readings
                .select(IntStream.range(t * TILE, Math.min(readings.size(), (t + 1) * TILE)).toArray())).toList();
        this.factor = TiledCholesky.of(tiles.size(),
                (i, j) -> i == j ? gp.covariance(tiles.get(i))
                        : gp.covariance(tiles.get(i).points(), tiles.get(j).points()),
                gp.signalVariance(readings.points()), gp.engine().workers());
        gp.engine().noteJitter(factor.jitter());
        this.whitenedResiduals = factor.whiten(t -> Matrix.ofColumns(gp.engine().backend(), tiles.get(t).size(), 1,
                (j, column) -> System.arraycopy(gp.trend().residuals(tiles.get(t)), 0, column, 0, column.length)));
    }

    /** The memory that the factor of this many readings takes. */
    public static double bytes(int readings) {
        return Double.BYTES * (double) readings * (readings / 2.0 + 3 * Math.min(readings, TILE));
    }

    /** Refuses at once what would run out of memory much later. */
    public static void requireMemory(int readings) {
        Memory.require(bytes(readings), "An exact Gaussian process on " + Numbers.count(readings, "reading"),
                "Use the method ass-plus, or fewer readings");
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
        return gp.posterior(targets, shift, explained);
    }
}
