package org.fieldfuse.solver.internal.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;

/** Learns the free parameters of one covariance by maximum likelihood, from several starts. */
public final class Learner {
    private static final double[] COARSENESS = {0.15, 0.5, 0.85};
    private static final double[] NOISE_SHARES = {0.2, 0.005};
    /** A covariance that does not fall with distance, such as a periodic one, has many local optima. */
    private static final int FINE_STARTS = 48;
    private static final int DIGITS = 6;

    private final Space space;
    private final Readings readings;

    public Learner(Space space, Readings readings) {
        this.space = space;
        this.readings = readings;
    }

    /**
     * Fits a model.
     *
     * @param noise the noise variance, or NaN to learn it
     * @param objective makes the likelihood from the readings with their mean taken off
     * @param restarts how many of the most promising starts are optimised
     */
    public Fit fit(CovarianceModel model, double noise, MeanRule mean, Function<Readings, Likelihood> objective,
            int restarts) {
        return fit(model, noise, mean, objective, restarts, search -> starts(model, search));
    }

    /** Fits a model from one start: a value for each slot, then the noise. */
    Fit fitFrom(double[] start, CovarianceModel model, double noise, MeanRule mean, Function<Readings,
            Likelihood> objective) {
        return fit(model, noise, mean, objective, 1, search -> List.of(search.position(start)));
    }

    private Fit fit(CovarianceModel model, double noise, MeanRule mean, Function<Readings, Likelihood> objective,
            int restarts, Function<SearchSpace, List<double[]>> starting) {
        double[] residuals = mean.fit(readings, space).residuals(readings);
        DataScales data = DataScales.of(space, readings, residuals);
        SearchSpace search = new SearchSpace(model, noise, data);
        int meanParameters = mean.kind() == MeanRule.Kind.LINEAR ? space.dimension() : 0;
        if (data.isFlat()) {
            List<String> warnings = search.size() == 0 ? List.of() : List.of("The readings are too few or too alike "
                    + "to learn a covariance from, so the uncertainty is a guess. Give the covariance and the noise.");
            return result(model, search.parameters(search.start(0.5, NOISE_SHARES[1])), mean, Double.NaN, 0, warnings);
        }
        Likelihood likelihood = objective.apply(readings.withValues(residuals));
        List<FisherScoring.Optimum> starts = starting.apply(search).stream().map(x ->
                new FisherScoring.Optimum(x, likelihood.at(model, search.parameters(x), false).deviance())).toList();
        Comparator<FisherScoring.Optimum> better = Comparator.comparingDouble(FisherScoring.Optimum::deviance);
        FisherScoring.Optimum best = starts.stream().sorted(better).limit(restarts)
                .map(x -> search.size() == 0 ? x : FisherScoring.minimise(likelihood, model, search, x.position()))
                .min(better).orElseThrow();
        double[] parameters = search.parameters(best.position());
        // Six digits lose nothing, and what is printed can be typed back to give the same map.
        IntStream.range(0, search.size()).map(search::slot).filter(slot -> slot == parameters.length - 1
                || model.slots().get(slot).parameter().kind() != Parameter.Kind.POSITION
                        && model.slots().get(slot).allows(Numbers.round(parameters[slot], DIGITS)))
                .forEach(slot -> parameters[slot] = Numbers.round(parameters[slot], DIGITS));
        return result(model, parameters, mean, best.deviance(), search.size() + meanParameters,
                search.onBounds(best.position()));
    }

    private static List<double[]> starts(CovarianceModel model, SearchSpace search) {
        boolean decays = model.kernel(search.parameters(search.start(0.5, 1))).decays();
        double[] coarseness = decays ? COARSENESS : Vectors.of(FINE_STARTS, i -> (i + 0.5) / FINE_STARTS);
        List<double[]> starts = new ArrayList<>();
        for (double share : NOISE_SHARES) {
            for (double each : coarseness) {
                double[] start = search.start(each, share);
                if (starts.stream().noneMatch(earlier -> Arrays.equals(earlier, start))) {
                    starts.add(start);
                }
            }
        }
        return starts;
    }

    private static Fit result(CovarianceModel model, double[] parameters, MeanRule mean, double deviance, int free,
            List<String> warnings) {
        int slots = parameters.length - 1;
        return new Fit(model, Arrays.copyOf(parameters, slots), parameters[slots], mean, deviance, free, warnings);
    }
}
