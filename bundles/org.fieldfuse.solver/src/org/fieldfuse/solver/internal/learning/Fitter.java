package org.fieldfuse.solver.internal.learning;

import java.util.Arrays;
import java.util.List;

import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.LeastSquares;
import org.fieldfuse.solver.internal.gp.MeanBasis;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;

/** Fits models on the same sets of readings, so that their deviances can be compared. */
final class Fitter {
    /** The prior variance of a level, in variances of the readings. That of any other coefficient is one. */
    private static final double VAGUE = 25;

    private final Engine engine;
    private final Space space;
    private final int[] plane;
    private final Readings readings;
    private final double noise;
    private final List<int[]> sets;
    private final boolean isChosen;

    /** The {@code noise} is NaN if it is to be learned. */
    Fitter(Engine engine, Sample sample, double noise, List<int[]> sets, boolean isChosen) {
        this.isChosen = isChosen;
        this.engine = engine;
        space = sample.space();
        plane = sample.plane();
        readings = sample.readings();
        this.noise = noise;
        this.sets = sets;
    }

    /** Whether there is one set, whose likelihood has the mean integrated out, and so charges for its terms. */
    boolean isExact() {
        return sets.size() == 1;
    }

    /** How many readings the likelihood sees. */
    int seen() {
        return Math.min(readings.size(), sets.stream().mapToInt(set -> set.length).sum());
    }

    Fit fit(CovarianceModel model, MeanRule mean, int restarts) {
        return learner(model, mean, LeastSquares.ordinary(mean, space, readings)).fit(model, noise, restarts);
    }

    /**
     * Starts from an earlier fit.
     *
     * @param candidate what the model was made from, if the user did not name it
     * @param trend the mean, as fitted under an earlier covariance
     */
    Fit refit(Fit earlier, Candidate candidate, CovarianceModel model, MeanRule mean, Trend trend) {
        int stretched = candidate == null ? -1 : candidate.stretchedInput(space, plane);
        return learner(model, mean, trend)
                .fitFrom(new Starts(earlier, model, space, DataScales.extent(space, readings.points())).all(), model,
                noise, stretched);
    }

    private Learner learner(CovarianceModel model, MeanRule mean, Trend trend) {
        engine.progress().stage("Learning " + model.spec(model.given()).brief()
                + (mean.equals(MeanRule.CONSTANT) || mean.kind() == MeanRule.Kind.FIXED ? "" : ", mean " + mean));
        return new Learner(space, readings, mean, trend,
                new Likelihood(engine, space, sets.stream().map(set -> term(readings.select(set), mean, trend))
                .toList()), isChosen);
    }

    /** Few readings would look too alike once a mean was fitted to them, so there it is integrated out. */
    private ExactTerm term(Readings set, MeanRule mean, Trend trend) {
        if (!isExact() || trend.regression() == null) {
            return new ExactTerm(set.withValues(trend.residuals(set)), new double[0][]);
        }
        MeanBasis basis = trend.regression().basis();
        double[][] columns = basis.columns(set.points());
        for (int c = 0; c < columns.length; c++) {
            double sd = Math.sqrt(basis.variance() * (c == 0 && mean.kind() != MeanRule.Kind.FIXED ? VAGUE : 1));
            columns[c] = Arrays.stream(columns[c]).map(value -> sd * value).toArray();
        }
        return new ExactTerm(set.withValues(trend.with(null).residuals(set)), columns);
    }
}
