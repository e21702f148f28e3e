package org.fieldfuse.solver.internal.learning;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;

/**
 * Chooses what the user left out of the prior, from the readings alone. The simplest and roughest model stands until
 * another is better by the Bayesian information criterion and by a margin of very strong evidence besides: on few
 * readings a smooth covariance often wins the likelihood narrowly, and then predicts with misplaced confidence.
 */
public final class ModelChoice {
    /** From rough to smooth. The search stops at the first that is no better than the last. */
    private static final List<String> SINGLE = List.of("matern12", "matern32", "matern52", "squared-exponential");
    /** A fine scale plus a coarse one. */
    private static final List<String> SUMS = List.of("matern32+matern12", "matern52+matern32");
    private static final int RESTARTS = 2;
    private static final int SETS_TO_COMPARE = 30;
    /** In units of deviance (Kass and Raftery, 1995). */
    private static final double STRONG_EVIDENCE = 10;
    /** Fewer readings than this for each parameter cannot support a further one. */
    private static final int READINGS_PER_PARAMETER = 10;

    private final Engine engine;
    private final Space space;
    private final Families families;
    private final Readings readings;
    private final long seed;

    public ModelChoice(Engine engine, Space space, Families families, Readings readings, long seed) {
        this.engine = engine;
        this.space = space;
        this.families = families;
        this.readings = readings;
        this.seed = seed;
    }

    /**
     * Completes a prior.
     *
     * @param covariance null to choose one; parameters that it leaves out are learned
     * @param noise NaN to learn it
     * @param mean null to choose one
     */
    public Fit choose(CovarianceSpec covariance, double noise, MeanRule mean) {
        CovarianceModel first = model(covariance == null ? CovarianceSpec.parse(SINGLE.get(0)) : covariance);
        if (first.isComplete() && !Double.isNaN(noise) && mean != null) {
            return new Fit(first, first.given(), noise, mean, Double.NaN, 0, List.of());
        }
        MeanRule base = mean == null ? MeanRule.CONSTANT : mean;
        List<int[]> sets = LikelihoodSets.choose(readings.points(), units(noise, base), seed);
        Search search = new Search(noise, few(sets));
        Fit best = search.fit(first, base);
        if (Double.isNaN(best.deviance())) {
            return best;
        }
        if (covariance == null) {
            best = search.improve(best, base);
        }
        if (mean == null && supports(best.freeParameters() + space.dimension())) {
            best = search.prefer(best, search.refit(best, best.model(), MeanRule.LINEAR));
        }
        return few(sets).size() == sets.size() ? best : new Search(noise, sets).refit(best, best.model(), best.mean());
    }

    /** Models are compared on a part of the sets, of every scale. Only the winner is fitted to all. */
    private static List<int[]> few(List<int[]> sets) {
        int stride = Math.max(1, Math.round((float) sets.size() / SETS_TO_COMPARE));
        return IntStream.range(0, sets.size()).filter(i -> i % stride == 0).mapToObj(sets::get).toList();
    }

    /** Neighbours should be near in correlation, and a first rough fit tells what that means along each input. */
    private double[] units(double noise, MeanRule mean) {
        Box bounds = readings.points().bounds();
        if (readings.size() <= LikelihoodSets.EXACT_LIMIT) {
            return bounds.units();
        }
        return new Search(noise, few(LikelihoodSets.choose(readings.points(), bounds.units(), seed)))
                .fit(model(CovarianceSpec.parse(SINGLE.get(0))), mean)
                .prior(engine, space, readings).reach(bounds);
    }

    private boolean supports(int parameters) {
        return readings.size() >= READINGS_PER_PARAMETER * parameters;
    }

    private CovarianceModel model(CovarianceSpec spec) {
        return new CovarianceModel(spec, families, space.layout());
    }

    /** Fits on the same sets of readings, so that their deviances can be compared. */
    private final class Search {
        private final double noise;
        private final List<int[]> sets;

        Search(double noise, List<int[]> sets) {
            this.noise = noise;
            this.sets = sets;
        }

        Fit fit(CovarianceModel model, MeanRule mean) {
            announce(model, mean);
            return new Learner(space, readings).fit(model, noise, mean, this::likelihood, RESTARTS);
        }

        /** Starts from an earlier fit. The model may have more parameters than that had, which start as they say. */
        Fit refit(Fit earlier, CovarianceModel model, MeanRule mean) {
            announce(model, mean);
            List<CovarianceModel.Slot> old = earlier.model().slots();
            DoubleStream values = model.slots().stream().mapToDouble(slot -> IntStream.range(0, old.size())
                    .filter(s -> old.get(s).term() == slot.term() && old.get(s).factor() == slot.factor()
                            && old.get(s).input() == slot.input()
                            && old.get(s).parameter().name().equals(slot.parameter().name()))
                    .mapToDouble(s -> earlier.values()[s]).findFirst().orElse(slot.parameter().start()));
            return new Learner(space, readings).fitFrom(DoubleStream.concat(values, DoubleStream.of(earlier.noise()))
                    .toArray(), model, noise, mean, this::likelihood);
        }

        private void announce(CovarianceModel model, MeanRule mean) {
            engine.progress().stage("Learning " + model.spec(model.given()).brief()
                    + (mean.kind() == MeanRule.Kind.LINEAR ? " with a linear mean" : ""));
        }

        private Likelihood likelihood(Readings residuals) {
            return Likelihood.ofSets(engine, space, sets.stream().map(residuals::select).toList());
        }

        Fit improve(Fit roughest, MeanRule mean) {
            Fit best = roughest;
            for (List<String> ladder : List.of(SINGLE.subList(1, SINGLE.size()), SUMS)) {
                double last = ladder == SUMS ? best.deviance() : roughest.deviance();
                for (String name : ladder) {
                    CovarianceModel model = model(CovarianceSpec.parse(name));
                    Fit fit = supports(model.slots().size() + 1) ? fit(model, mean) : null;
                    if (fit == null || fit.deviance() >= last) {
                        break;
                    }
                    last = fit.deviance();
                    best = prefer(best, fit);
                }
            }
            String name = best.model().spec(best.model().given()).toString();
            boolean planar = !space.isGeographic() && space.axes().stream().limit(2).filter(a -> !a.isTime())
                    .count() == 2;
            if (planar && name.startsWith("matern") && supports(best.freeParameters() + best.model().termCount())) {
                best = prefer(best, refit(best, model(CovarianceSpec.parse(name.replace("matern", "tilted-matern"))),
                        mean));
            }
            return best;
        }

        Fit prefer(Fit agentStatus, Fit challenger) {
            int seen = Math.min(readings.size(), sets.stream().mapToInt(set -> set.length).sum());
            double penalty = Math.log(seen) * (challenger.freeParameters() - agentStatus.freeParameters());
            return challenger.deviance() + penalty + STRONG_EVIDENCE < agentStatus.deviance() ? challenger
                    : agentStatus;
        }
    }
}
