package org.fieldfuse.solver;

import java.util.Arrays;
import java.util.List;

import org.fieldfuse.covariance.CovarianceFamily;
import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Kernel;
import org.fieldfuse.covariance.internal.Layout;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.summary.Block;
import org.fieldfuse.solver.internal.summary.SupportSet;

/**
 * A Gaussian-process prior over a field, for programs that embed the solver. With the covariance jar and Commons Math
 * on a plain class path, it summarises readings on support sets; see {@link Summary} for the rest. Points are arrays
 * of planar coordinates. Bad arguments give an {@link IllegalArgumentException} that names the cause. Safe to share
 * among threads.
 */
public final class FieldPrior implements AutoCloseable {
    private final GaussianProcess gp;

    /**
     * Makes a prior.
     *
     * @param inputs the number of coordinates; an expression can name them as x1, x2 and so on
     * @param covariance an expression with every parameter given, such as {@code matern32(variance=1,scale=3:5)}
     * @param noise the variance of a reading's noise
     * @param families any that the expression uses beyond the built-in ones
     */
    public FieldPrior(int inputs, String covariance, double noise, double mean, CovarianceFamily... families) {
        if (inputs < 1 || !(noise >= 0) || !Double.isFinite(noise + mean)) {
            throw new InputException("A prior needs an input, a finite mean, and a noise that is not negative.");
        }
        Families all = BuiltInFamilies.create();
        Arrays.stream(families).forEach(family -> all.add(family, family.getClass().getName()));
        Kernel kernel = new CovarianceModel(CovarianceSpec.parse(covariance), all, Layout.plain(inputs)).kernel();
        gp = new GaussianProcess(new Engine(null, 1, Progress.SILENT), Space.plain(inputs), kernel, noise,
                Trend.constant(mean));
    }

    /** The local summary (Definition 1) of one block of readings, which may be empty, on a support set. */
    public Summary summarise(double[][] support, double[][] places, double[] values) {
        if (values.length != places.length || !Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new InputException("There must be one finite value for each place.");
        }
        Block block = new Block(supportSet(support), new Readings(points(places), values.clone()));
        return new Summary(this, block.summary(), block.lossStatistics());
    }

    /**
     * The summary on one support set of the readings of several summaries, transferred together. Transferred apart and
     * added, they would count several times what they say about the same thing. Add the set's own summary to this.
     */
    public Summary transferJointly(List<Summary> sources, double[][] support) {
        return Summary.joint(this, sources, supportSet(support));
    }

    /** Frees the native buffers that OpenBLAS used, if it is on the class path. */
    @Override
    public void close() {
        gp.engine().close();
    }

    SupportSet supportSet(double[][] support) {
        if (support.length == 0) {
            throw new InputException("A support set needs one point at least.");
        }
        return new SupportSet(gp, points(support));
    }

    Points points(double[][] points) {
        int inputs = gp.space().dimension();
        if (!Arrays.stream(points).allMatch(p -> p.length == inputs && Arrays.stream(p).allMatch(Double::isFinite))) {
            throw new InputException("Each point needs " + Numbers.count(inputs, "finite coordinate") + ".");
        }
        return Points.of(inputs, List.of(points));
    }
}
