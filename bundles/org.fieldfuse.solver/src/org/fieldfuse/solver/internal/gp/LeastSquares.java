package org.fieldfuse.solver.internal.gp;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.BalancedSplit;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.geometry.SpreadOrder;

/**
 * Fits a mean. Ordinary least squares takes clustered readings for independent ones, and can give a slope the wrong
 * sign. Generalised least squares weighs them by their covariance.
 */
public final class LeastSquares {
    /** So many readings, spread evenly, say nearly all that is known of a level and of slopes. */
    private static final int SPREAD = 1000;
    private static final int SAMPLE = 20_000;

    /** Slopes reach far into gaps, so the chance of one spread set is averaged out over so many. */
    private static final int SETS = 6;
    /** A covariate also varies from one reading to the next, so blocks of the others are added. */
    private static final int BLOCK = 200;
    private static final int NEIGHBOURS = 20;

    private LeastSquares() {
    }

    /** For a start, while no covariance is known. */
    public static Trend ordinary(MeanRule rule, Space space, Readings readings) {
        return fit(rule, space, readings, (basis, residuals) -> {
            NormalEquations equations = new NormalEquations(basis);
            Readings some = sample(residuals);
            equations.add(basis.columns(some.points()), some.values(), 0);
            return equations.solve(basis.variance());
        });
    }

    /** Under the covariance and the noise of a prior, whose own mean plays no part. */
    public static Trend generalised(MeanRule rule, GaussianProcess gp, Readings readings) {
        return fit(rule, gp.space(), readings, (basis, residuals) -> {
            NormalEquations equations = new NormalEquations(basis);
            Readings some = sample(residuals);
            if (some.size() <= SPREAD) {
                add(equations, basis, gp, some, 0, 1);
                return equations.solve(1);
            }
            Points places = gp.space().measure(some.points(), gp.reach(some.points().bounds()));
            int[] order = SpreadOrder.of(places);
            int[] spread = Arrays.copyOf(order, SPREAD);
            int sets = rule.kind() == MeanRule.Kind.LINEAR ? Math.min(SETS, order.length / SPREAD) : 1;
            IntStream.range(0, sets).forEach(set -> add(equations, basis, gp, some.select(IntStream.range(0, SPREAD)
                    .map(i -> order[i * sets + set]).toArray()), 0, 1.0 / sets));
            if (!basis.effects().isEmpty()) {
                PointTree tree = new PointTree(places.select(spread));
                for (int[] block : blocks(places, Arrays.copyOfRange(order, SPREAD, order.length))) {
                    int[] near = tree.nearest(places.select(block).bounds().centre(), NEIGHBOURS);
                    add(equations, basis, gp, some.select(IntStream.concat(Arrays.stream(near).map(i -> spread[i]),
                            Arrays.stream(block)).toArray()), near.length, 1);
                }
            }
            return equations.solve(1);
        });
    }

    private static Trend fit(MeanRule rule, Space space, Readings readings,
            BiFunction<MeanBasis, Readings, Regression> solver) {
        if (readings.size() == 0 || rule.kind() == MeanRule.Kind.FIXED && space.covariates().isEmpty()) {
            return rule.given();
        }
        Trend start = rule.start(readings);
        return start.with(solver.apply(new MeanBasis(rule, space, readings),
                readings.withValues(start.residuals(readings))));
    }

    private static Readings sample(Readings readings) {
        return readings.select(Arrays.stream(Sampling.few(readings.size(), SAMPLE, new Random(0)))
                .mapToInt(Math::toIntExact).toArray());
    }

    private static List<int[]> blocks(Points places, int[] rows) {
        int[] order = BalancedSplit.compactOrder(places.select(rows), BLOCK, Vectors.of(places.dimension(), d -> 1));
        return IntStream.range(0, (rows.length + BLOCK - 1) / BLOCK).mapToObj(block -> Arrays
                .stream(order, block * BLOCK, Math.min(rows.length, (block + 1) * BLOCK)).map(i -> rows[i]).toArray())
                .toList();
    }

    /** What some readings say beyond the first few, which are counted elsewhere. */
    private static void add(NormalEquations equations, MeanBasis basis, GaussianProcess gp, Readings residuals,
            int counted, double weight) {
        gp.engine().workers().checkCancelled();
        Cholesky factor = Cholesky.of(gp.lowerHalf(residuals), gp.signalVariance(residuals.points()), 0);
        UnaryOperator<double[]> whiten = column -> Arrays.stream(factor.whiten(column))
                .map(number -> number * Math.sqrt(weight)).toArray();
        equations.add(Arrays.stream(basis.columns(residuals.points())).map(whiten).toArray(double[][]::new),
                whiten.apply(residuals.values()), counted);
    }
}
