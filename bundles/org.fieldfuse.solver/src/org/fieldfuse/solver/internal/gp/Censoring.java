package org.fieldfuse.solver.internal.gp;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

import org.apache.commons.math3.special.Erf;
import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;

/**
 * Limits that readings cannot pass. The field goes on beyond them, and a reading on a limit says only that it lies
 * there or beyond: a dry gauge does not tell how far it was from rain. Expectation propagation (Minka, 2001) gives each
 * such reading a stand-in, a value with a noise of its own that says the same to a Gaussian process. Every method then
 * works as it does on other readings.
 */
public record Censoring(double lower, double upper) {
    private static final int SWEEPS = 16;
    /** How far a stand-in moves in one sweep. All move at once, and would overshoot. */
    private static final double STEP = 0.7;
    /** Up to so many readings are treated together. More are treated in groups, each with the readings around it. */
    private static final int TOGETHER = 600;
    private static final int GROUP = 96;
    private static final int AROUND = 96;
    /** A stand-in that says nothing has this many times the prior's variance. */
    private static final double VAGUEST = 1e4;
    /** Beyond so many sds the normal distribution's tail is taken from its series. */
    private static final double FAR = 20;

    public boolean isOnLimit(double value) {
        return value <= lower || value >= upper;
    }

    /** A reading less an offset. One on a limit stays there, and none passes one. */
    public double less(double value, double offset) {
        return isOnLimit(value) ? value : Math.max(lower, Math.min(upper, value - offset));
    }

    public int count(Readings readings) {
        return (int) Arrays.stream(readings.values()).filter(this::isOnLimit).count();
    }

    /** A first guess at the stand-ins. */
    public Readings start(Readings readings) {
        double[] values = readings.values();
        double variance = Math.max(1e-12, Vectors.variance(values));
        return new Readings(readings.points(), Vectors.of(values.length, i -> values[i]
                + (isOnLimit(values[i]) ? side(values[i]) * Math.sqrt(variance) : 0)),
                Vectors.of(values.length, i -> readings.ownNoise(i) + (isOnLimit(values[i]) ? variance : 0)));
    }

    /** The readings with their stand-ins, under a prior that may have its mean fitted to them. */
    public Readings standIns(Readings readings, Function<Readings, GaussianProcess> prior) {
        return count(readings) == 0 ? readings : improve(readings, start(readings), prior, SWEEPS);
    }

    /** Improves some stand-ins. */
    public Readings improve(Readings readings, Readings first, Function<Readings, GaussianProcess> prior, int sweeps) {
        Readings current = first;
        GaussianProcess gp = prior.apply(current);
        List<int[][]> groups = groups(gp, readings);
        for (int sweep = 0; sweep < sweeps; sweep++) {
            current = sweep(sweep == 0 ? gp : prior.apply(current), readings, current, groups);
        }
        return current;
    }

    /** The rows whose stand-ins are found together, and those rows followed by the others that take part. */
    private List<int[][]> groups(GaussianProcess gp, Readings readings) {
        Points places = gp.space().measure(readings.points(), gp.reach(readings.points().bounds()));
        PointTree tree = new PointTree(places);
        return tree.groups(readings.size() <= TOGETHER ? TOGETHER : GROUP).stream().map(group -> {
            int[] own = Arrays.stream(group).filter(i -> isOnLimit(readings.values()[i])).toArray();
            double[] middle = Vectors.of(places.dimension(), d -> Vectors.median(Vectors.select(places.axes()[d],
                    group)));
            return new int[][] {own, own.length == 0 ? own : Stream.of(own, group, tree.nearest(middle, group.length
                    + AROUND))
                    .flatMapToInt(Arrays::stream).distinct().toArray()};
        }).filter(group -> group[0].length > 0).toList();
    }

    private Readings sweep(GaussianProcess gp, Readings readings, Readings current, List<int[][]> groups) {
        double[] values = current.values().clone();
        double[] noise = current.noise().clone();
        gp.engine().workers().forEach(groups.size(), g -> {
            Readings part = current.select(groups.get(g)[1]);
            double signal = gp.signalVariance(part.points());
            Cholesky factor = Cholesky.of(gp.covariance(part), signal, 0);
            double[] weights = factor.solve(gp.trend().residuals(part));
            double[] precisions = factor.inverse().diagonal();
            for (int i = 0; i < groups.get(g)[0].length; i++) {
                int row = groups.get(g)[0][i];
                double before = part.noise()[i] - readings.ownNoise(row);
                double[] next = standIn(readings.values()[row], part.values()[i] - weights[i] / precisions[i],
                        Math.max(signal / VAGUEST / VAGUEST, 1 / precisions[i] - before), signal);
                double precision = STEP / next[1] + (1 - STEP) / before;
                values[row] = (STEP * next[0] / next[1] + (1 - STEP) * part.values()[i] / before) / precision;
                noise[row] = readings.ownNoise(row) + 1 / precision;
            }
        });
        return new Readings(readings.points(), values, noise);
    }

    /**
     * The value and the further noise that stand in for a reading on a limit.
     *
     * @param mean what the other readings expect of it
     * @param variance their doubt, with the noise
     * @param signal the prior's variance
     */
    public double[] standIn(double value, double mean, double variance, double signal) {
        double sd = Math.sqrt(variance);
        double z = Math.min(FAR, side(value) * (mean - (value <= lower ? lower : upper)) / sd);
        // The mean and the lost share of the variance of a normal number that is known to lie above -z.
        double shift = z < -FAR ? -z - 1 / z + 2 / (z * z * z)
                : Math.exp(-z * z / 2) / Math.sqrt(Math.PI / 2) / Erf.erfc(-z / Math.sqrt(2));
        double lost = Math.min(1 - 1 / VAGUEST, shift * (shift + z));
        return new double[] {mean + side(value) * sd / (shift + z),
            Math.min(VAGUEST * signal, variance * (1 - lost) / lost)};
    }

    private double side(double value) {
        return value <= lower ? -1 : 1;
    }
}
