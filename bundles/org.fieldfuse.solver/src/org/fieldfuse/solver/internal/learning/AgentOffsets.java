package org.fieldfuse.solver.internal.learning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.SpreadOrder;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.LeastSquares;
import org.fieldfuse.solver.internal.gp.MeanBasis;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;

/**
 * How much higher each agent reads than the median agent. A covariance is fitted that leaves every agent a level of
 * its own, and the levels then follow by generalised least squares, as random effects whose spread is learned.
 * An offset can be told from the field only where agents come near each other, so each group of such agents is judged
 * against its own median.
 */
public final class AgentOffsets {
    /** The work grows with the cube of their number. */
    public static final int MOST_AGENTS = 5000;
    private static final int LEAST_SAMPLE = 1500;
    private static final int PER_AGENT = 20;
    private static final int THINNED_FROM = 30_000;
    private static final int SET = 190;
    private static final int FITTED_SETS = 4;
    /** The fall in deviance that calls for offsets. Sensors drift and fields change, so it is far beyond chance. */
    static final double EVIDENCE = 16;
    /** The spreads of offsets that are tried, as multiples of the readings' variance. */
    private static final double[] SPREADS = {1e-4, 1e-3, 1e-2, 0.1, 1, 10, 100};
    private static final double VAGUE = 4;
    private static final double WILD = 8;

    private AgentOffsets() {
    }

    /** Nothing unless the readings call for them. An agent with no reading gets zero. */
    public static Optional<double[]> estimate(Engine engine, Families families, Sample sample, int agents) {
        Sample all = tame(sample, agents);
        int[] rows = spread(all, Math.max(LEAST_SAMPLE, PER_AGENT * agents));
        Readings readings = all.readings().select(rows);
        int[] agent = Arrays.stream(rows).map(row -> all.agents()[row]).toArray();
        int[] groupOf = AgentContacts.groups(all.space(), readings.points(), all.roughUnits(), agent, agents);
        if (Arrays.stream(groupOf).distinct().count() == agents) {
            return Optional.empty();
        }
        if (agents > MOST_AGENTS) {
            throw new InputException("Offsets are estimated for up to " + Numbers.count(MOST_AGENTS, "agent")
                    + ", and there are " + agents + ". To use their readings as they are, add "
                    + Remedy.OFFSETS.as("none") + ".");
        }
        int[] group = Arrays.stream(agent).map(a -> groupOf[a]).toArray();
        Trend trend = LeastSquares.ordinary(MeanRule.LINEAR, all.space(), readings);
        Readings centred = readings.withValues(trend.with(null).residuals(readings));
        MeanBasis basis = trend.regression().basis();
        List<int[]> sets = new PointTree(all.space().measure(readings.points(), all.roughUnits())).groups(SET).stream()
                .filter(set -> Arrays.stream(set).anyMatch(i -> agent[i] != agent[set[0]])).toList();
        if (sets.isEmpty() || basis.variance() == 0 || readings.size() < 2 * PER_AGENT) {
            return Optional.empty();
        }
        double sd = Math.sqrt(VAGUE * basis.variance());
        Function<int[], double[][]> nuisance = set -> Stream.concat(Arrays.stream(levels(set, group, sd)),
                Arrays.stream(basis.columns(readings.points().select(set))).map(column -> Vectors.of(set.length, i ->
                sd * column[i]))).toArray(double[][]::new);
        List<ExactTerm> terms = Arrays.stream(Sampling.scattered(sets.size(), FITTED_SETS)).mapToObj(sets::get)
                .map(set -> new ExactTerm(centred.select(set), Stream.of(nuisance.apply(set), levels(set, agent, sd))
                        .flatMap(Arrays::stream).toArray(double[][]::new))).toList();
        CovarianceModel model = new CovarianceModel(all.simplest().withTerms(1).spec(all.space(), all.plane()),
                families, all.space().layout());
        GaussianProcess gp = new Learner(all.space(), readings, MeanRule.LINEAR, trend,
                new Likelihood(engine, all.space(), terms), true).fit(model, Double.NaN, 1).centred(engine,
                all.space());

        double[][] normal = new double[agents][agents];
        double[] pull = new double[agents];
        for (int[] set : sets) {
            engine.workers().checkCancelled();
            Readings own = centred.select(set);
            Cholesky factor = Cholesky.of(new ExactTerm(own, nuisance.apply(set)).shape(gp, 0).covariance(),
                    gp.signalVariance(own.points()), 0);
            Matrix levels = factor.whiten(Matrix.ofColumns(engine.backend(), set.length, levels(set, agent, 1)));
            int[] present = present(set, agent);
            Matrix products = levels.gram();
            double[] sums = levels.transposeTimes(factor.whiten(own.values()));
            for (int a = 0; a < present.length; a++) {
                pull[present[a]] += sums[a];
                for (int b = 0; b < present.length; b++) {
                    normal[present[a]][present[b]] += products.get(a, b);
                }
            }
        }
        return likeliest(Matrix.ofColumns(engine.backend(), agents, normal), pull, basis.variance())
                .map(levels -> centred(levels, groupOf));
    }

    /** Less the readings that lie very far from their own agent's median, as a burst of faults does. */
    private static Sample tame(Sample all, int agents) {
        double[] values = all.readings().values();
        int[][] tracks = Sampling.group(all.agents(), agents);
        double[] medians = Vectors.of(agents, a -> tracks[a].length == 0 ? 0 : Vectors.median(Vectors.select(values,
                tracks[a])));
        double[] gaps = Vectors.of(values.length, i -> Math.abs(values[i] - medians[all.agents()[i]]));
        double most = WILD * Vectors.quantile(gaps, 0.75);
        int[] rows = IntStream.range(0, gaps.length).filter(i -> gaps[i] <= most).toArray();
        return new Sample(all.space(), all.readings().select(rows), Arrays.stream(rows).map(i -> all.agents()[i])
                .toArray(), all.targets());
    }

    /** Offsets show between tracks, so readings that crowd along one are thinned. */
    private static int[] spread(Sample all, int count) {
        int[] some = Sampling.scattered(all.readings().size(), Math.max(THINNED_FROM, 2 * count));
        return some.length <= count ? some : Arrays.stream(SpreadOrder.of(all.space().measure(all.readings().points()
                .select(some), all.roughUnits()))).limit(count).map(i -> some[i]).sorted().toArray();
    }

    private static int[] present(int[] set, int[] agent) {
        return Arrays.stream(set).map(i -> agent[i]).distinct().toArray();
    }

    private static double[][] levels(int[] set, int[] agent, double size) {
        return Arrays.stream(present(set, agent)).mapToObj(a -> Vectors.of(set.length, i -> agent[set[i]] == a ? size
                : 0))
                .toArray(double[][]::new);
    }

    static Optional<double[]> likeliest(Matrix normal, double[] pull, double variance) {
        Cholesky best = null;
        double most = EVIDENCE;
        for (double share : SPREADS) {
            Cholesky factor = Cholesky.of(normal.plusDiagonal(i -> 1 / (share * variance)), 1 / (share * variance), 0);
            double evidence = Vectors.dot(pull, factor.solve(pull)) - factor.logDeterminant()
                    - pull.length * Math.log(share * variance);
            best = evidence > most ? factor : best;
            most = Math.max(most, evidence);
        }
        return Optional.ofNullable(best).map(factor -> factor.solve(pull));
    }

    static double[] centred(double[] levels, int[] groupOf) {
        int[][] groups = Sampling.group(groupOf, levels.length);
        return Vectors.of(levels.length, a -> levels[a] - Vectors.median(Vectors.select(levels, groups[groupOf[a]])));
    }
}
