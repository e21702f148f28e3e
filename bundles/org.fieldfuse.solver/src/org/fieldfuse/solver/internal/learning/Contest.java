package org.fieldfuse.solver.internal.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Neighbourhoods;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.LeastSquares;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Regression;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.score.Gaps;
import org.fieldfuse.solver.internal.score.HeldOutErrors;

/**
 * Fits models one after another, and keeps the best. The likelihood proposes a model, and its errors in {@link Gaps}
 * decide: the likelihood is ruled by near neighbours, and what happens along a track says little of the places between
 * tracks.
 */
final class Contest {
    private static final int GAPS = 600;
    /** Fewer readings than this for each parameter cannot support a further one. A sum's are harder to part. */
    private static final int READINGS_PER_PARAMETER = 10;
    private static final int READINGS_PER_PARAMETER_OF_SUM = 25;

    private final Engine engine;
    private final Sample sample;
    private final Fitter fitter;
    private final Lazy<Gaps> gaps;
    private final List<Entry> entries = new ArrayList<>();
    private Entry best;

    /**
     * A fit, with its mean and its errors, which are worked out when they are first needed.
     *
     * @param candidate null for a covariance that the user named
     */
    record Entry(Candidate candidate, Fit fit, Lazy<GaussianProcess> prior, Lazy<HeldOutErrors> errors) {
    }

    /** Starts with the simplest model as the best. */
    Contest(Engine engine, Sample sample, Fitter fitter, Neighbourhoods near, Candidate first, Fit fit, long seed) {
        this.engine = engine;
        this.sample = sample;
        this.fitter = fitter;
        gaps = new Lazy<>(() -> sample.gaps(engine, near, GAPS, seed));
        best = entry(first, fit);
    }

    Entry best() {
        return best;
    }

    /** All that were entered, in order. */
    List<Fit.Tried> tried() {
        return entries.stream().map(entry -> new Fit.Tried(entry.fit().covariance().toString(), entry.fit().mean()
                .toString(), entry.fit().deviance(), entry.errors().ifComputed().map(HeldOutErrors::rmse)
                        .orElse(Double.NaN), entry == best)).toList();
    }

    /**
     * Fits a model, starting from a similar one, and takes it if it is better than the best so far. If the readings
     * are too few for it, the similar one is returned in its place.
     */
    Entry enter(Entry similar, Candidate candidate, CovarianceModel model, MeanRule mean) {
        int needed = model.termCount() > 1 ? READINGS_PER_PARAMETER_OF_SUM : READINGS_PER_PARAMETER;
        if (sample.readings().size() < needed * (model.slots().size() + 1 + slopes(mean))) {
            return similar;
        }
        Trend trend = mean.equals(best.fit().mean()) ? best.prior().get().trend()
                : LeastSquares.generalised(mean, best.prior().get(), sample.readings());
        Entry challenger = entry(candidate, fitter.refit(similar.fit(), candidate, model, mean, trend));
        best = wins(challenger) ? challenger : best;
        return challenger;
    }

    /** By the Bayesian information criterion. */
    Entry likelier(Entry simpler, Entry richer) {
        return evidence(simpler, richer) > 0 ? richer : simpler;
    }

    private boolean wins(Entry challenger) {
        boolean stretches = challenger.candidate() != null && challenger.candidate().freedom() > best.candidate()
                .freedom();
        Challenge challenge = new Challenge(evidence(best, challenger), challenger.fit().deviance() < best.fit()
                .deviance(), stretches, isExtreme(challenger) && !isExtreme(best), fitter.isExact());
        return challenge.isPlausible()
                && challenger.errors().get().gainOver(best.errors().get()).score() > challenge.neededGain();
    }

    /** A tilt on its bound is more often a few readings in a row than a feature of the field. */
    private static boolean isExtreme(Entry entry) {
        List<CovarianceModel.Slot> slots = entry.fit().model().slots();
        return IntStream.range(0, slots.size()).anyMatch(s -> slots.get(s).parameter().name().equals("tilt")
                && Math.abs(entry.fit().values()[s]) > 0.999 * slots.get(s).parameter().upper());
    }

    /** An exact likelihood has charged for the mean's terms already. */
    private double evidence(Entry simpler, Entry richer) {
        int added = richer.fit().freeParameters() - simpler.fit().freeParameters();
        int terms = fitter.isExact() || richer.fit().mean().equals(simpler.fit().mean()) ? 0
                : meanSize(richer) - meanSize(simpler);
        return simpler.fit().deviance() - richer.fit().deviance() - Math.log(fitter.seen()) * (added + terms);
    }

    private static int meanSize(Entry entry) {
        Regression fitted = entry.prior().get().trend().regression();
        return fitted == null ? 0 : fitted.basis().size();
    }

    private int slopes(MeanRule mean) {
        return mean.kind() == MeanRule.Kind.LINEAR ? sample.space().dimension() : 0;
    }

    private Entry entry(Candidate candidate, Fit fit) {
        Lazy<GaussianProcess> prior = new Lazy<>(() -> fit.prior(engine, sample.space(), sample.readings()));
        entries.add(new Entry(candidate, fit, prior, new Lazy<>(() -> gaps.get().errors(prior.get(), false))));
        return entries.get(entries.size() - 1);
    }
}
