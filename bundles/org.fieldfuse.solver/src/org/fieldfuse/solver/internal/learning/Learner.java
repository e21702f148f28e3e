package org.fieldfuse.solver.internal.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;

/** Learns the free parameters of one covariance by maximum likelihood, from several starts. */
public final class Learner {
    private static final double[] COARSENESS = {0.15, 0.5, 0.85};
    private static final double[] NOISE_SHARES = {0.2, 0.005};
    /** A covariance that does not fall with distance, such as a periodic one, has many local optima. */
    private static final int FINE_STARTS = 48;
    private static final int DIGITS = 6;

    private final DataScales data;
    private final MeanRule mean;
    private final Likelihood likelihood;
    private final boolean isChosen;

    /**
     * Prepares to learn.
     *
     * @param trend the {@code mean} as far as it is known, from which the sizes in the data are judged
     * @param isChosen whether the covariances are chosen for the user, and not named by them
     */
    public Learner(Space space, Readings readings, MeanRule mean, Trend trend, Likelihood likelihood,
            boolean isChosen) {
        this(DataScales.of(space, readings, trend.residuals(readings)), mean, likelihood, isChosen);
    }

    Learner(DataScales data, MeanRule mean, Likelihood likelihood, boolean isChosen) {
        this.isChosen = isChosen;
        this.data = data;
        this.mean = mean;
        this.likelihood = likelihood;
    }

    /**
     * Fits a model.
     *
     * @param noise the noise variance, or NaN to learn it
     * @param restarts how many of the most promising starts are optimised
     */
    public Fit fit(CovarianceModel model, double noise, int restarts) {
        SearchSpace search = new SearchSpace(model, noise, data, -1);
        return fit(model, search, restarts, starts(model, search));
    }

    /**
     * Fits a model from the best start of each of some groups.
     *
     * @param groups of starts, each with a value for each slot and then the noise
     * @param stretched an input whose shared scales are all stretched by one more factor, with one tilt; or -1
     */
    Fit fitFrom(List<List<double[]>> groups, CovarianceModel model, double noise, int stretched) {
        SearchSpace search = new SearchSpace(model, noise, data, stretched);
        return groups.stream().map(starts -> fit(model, search, 1, starts.stream().map(search::position).toList()))
                .min(Comparator.comparingDouble(Fit::deviance)).orElseThrow();
    }

    private Fit fit(CovarianceModel model, SearchSpace search, int restarts, List<double[]> positions) {
        if (data.isFlat()) {
            List<String> warnings = search.size() == 0 ? List.of() : List.of("The readings are too few or too alike "
                    + "to learn a covariance from, so the uncertainty is a guess. Give the covariance and the noise.");
            return result(model, search.parameters(search.start(0.5, NOISE_SHARES[1])), Double.NaN, 0, warnings);
        }
        List<FisherScoring.Optimum> starts = positions.stream().map(x -> sized(model, search, x)).toList();
        Comparator<FisherScoring.Optimum> better = Comparator.comparingDouble(FisherScoring.Optimum::deviance);
        FisherScoring.Optimum best = starts.stream().sorted(better).limit(restarts)
                .map(x -> search.size() == 0 ? x : FisherScoring.minimise(likelihood, model, search, x.position()))
                .min(better).orElseThrow();
        double[] parameters = search.parameters(best.position());
        // Six digits lose nothing, and what is printed can be typed back to give the same map.
        IntStream.range(0, search.size()).flatMap(i -> Arrays.stream(search.slots(i)))
                .filter(slot -> slot == parameters.length - 1
                        || model.slots().get(slot).parameter().kind() != Parameter.Kind.POSITION
                        && model.slots().get(slot).allows(Numbers.round(parameters[slot], DIGITS)))
                .forEach(slot -> parameters[slot] = Numbers.round(parameters[slot], DIGITS));
        return result(model, parameters, best.deviance(), search.size(), search.onBounds(best.position(), isChosen));
    }

    /** A start with all of its variances scaled to the readings, where they are free, so that only its shape counts. */
    private FisherScoring.Optimum sized(CovarianceModel model, SearchSpace search, double[] start) {
        Likelihood.Value value = likelihood.at(model, search.parameters(start), false);
        double factor = search.hasFreeSize() && value.misfit() > 0 ? value.misfit() / likelihood.size() : 1;
        return new FisherScoring.Optimum(search.resized(start, factor),
                value.deviance() + likelihood.size() * Math.log(factor) + value.misfit() * (1 / factor - 1));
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

    private Fit result(CovarianceModel model, double[] parameters, double deviance, int free, List<String> warnings) {
        int slots = parameters.length - 1;
        return new Fit(model, Arrays.copyOf(parameters, slots), parameters[slots], mean, deviance, free, warnings);
    }
}
