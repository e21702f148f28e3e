package org.fieldfuse.solver.internal.gp;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.TiledCholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Memory;
import org.fieldfuse.solver.internal.geometry.Points;

/** Draws fields from a Gaussian process on a lattice, exactly. */
public final class FieldSampler {
    private static final int SEPARABILITY_PROBES = 200;
    private static final double SEPARABLE = 1e-10;

    private final GaussianProcess gp;
    private final Points sites;
    private final UnaryOperator<double[]> colour;

    /** The sites are every combination of the levels, the first input fastest. */
    public FieldSampler(GaussianProcess gp, double[][] levels) {
        this.gp = gp;
        this.sites = Points.lattice(levels);
        this.colour = isSeparable() ? kronecker(levels) : dense();
    }

    public Points sites() {
        return sites;
    }

    /** A field, with each site's noise added. */
    public double[] draw(Random random) {
        double[] field = colour.apply(Vectors.of(sites.size(), i -> random.nextGaussian()));
        double[] mean = gp.trend().at(sites);
        return Vectors.of(field.length, i -> mean[i] + field[i] + Math.sqrt(gp.noise()) * random.nextGaussian());
    }

    /** Whether the covariance is a product of stationary ones along the inputs, judged at seeded pairs of sites. */
    private boolean isSeparable() {
        if (gp.space().isGeographic() || !gp.kernel().decays()) {
            return false;
        }
        Random random = new Random(0);
        double[] x = sites.point(0);
        double[] reach = gp.reach(sites.bounds());
        return IntStream.range(0, SEPARABILITY_PROBES).allMatch(probe -> {
            double[] y = Vectors.of(x.length, d -> x[d] + 3 * reach[d] * random.nextDouble());
            double product = IntStream.range(0, x.length)
                    .mapToDouble(d -> gp.correlation(x, Vectors.of(x.length, e -> e == d ? y[e] : x[e])))
                    .reduce(1, (a, b) -> a * b);
            return Math.abs(product - gp.correlation(x, y)) < SEPARABLE;
        });
    }

    /** The factor of a Kronecker product is the product of the factors, so a million sites cost little. */
    private UnaryOperator<double[]> kronecker(double[][] levels) {
        double[] corner = sites.point(0);
        List<Matrix> factors = IntStream.range(0, levels.length).mapToObj(d -> {
            Points line = Points.lattice(IntStream.range(0, levels.length)
                    .mapToObj(e -> e == d ? levels[e] : new double[] {corner[e]}).toArray(double[][]::new));
            return Cholesky.of(gp.covariance(line), gp.signalVariance(line), Cholesky.FIRST_JITTER).lower();
        }).toList();
        double surplus = Math.pow(gp.signalVariance(sites.range(0, 1)), (levels.length - 1) / 2.0);
        return z -> {
            double[] values = z;
            for (Matrix factor : factors) {
                gp.engine().workers().checkCancelled();
                Matrix unfolded = new Matrix(factor.backend(), factor.rows(), z.length / factor.rows());
                System.arraycopy(values, 0, unfolded.data(), 0, z.length);
                values = factor.times(unfolded).transpose().data();
            }
            return Arrays.stream(values).map(value -> value / surplus).toArray();
        };
    }

    private UnaryOperator<double[]> dense() {
        Memory.require(ExactPosterior.bytes(sites.size()), "Drawing a field at " + Numbers.count(sites.size(), "site"),
                "Use a coarser lattice, or the squared exponential on planar inputs");
        List<Points> tiles = sites.chunks(ExactPosterior.TILE);
        TiledCholesky factor = TiledCholesky.of(tiles.size(), (i, j) -> gp.covariance(tiles.get(i), tiles.get(j)),
                gp.signalVariance(sites), gp.engine().workers());
        return z -> factor.colour(new Points(new double[][] {z}).chunks(ExactPosterior.TILE).stream()
                .map(chunk -> chunk.axes()[0]).toList()).stream().flatMapToDouble(Arrays::stream).toArray();
    }
}
