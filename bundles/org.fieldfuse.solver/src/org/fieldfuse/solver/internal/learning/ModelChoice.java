package org.fieldfuse.solver.internal.learning;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Covariate;
import org.fieldfuse.solver.internal.geometry.Neighbourhoods;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Effect;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.learning.Candidate.Stretch;
import org.fieldfuse.solver.internal.learning.Contest.Entry;

/**
 * Chooses what the user left out of the prior, from the readings alone. It starts from the simplest and roughest model,
 * and enters richer ones in a {@link Contest}, each built on the likeliest so far.
 */
public final class ModelChoice {
    /** From rough to smooth. */
    private static final List<String> FIXED = List.of("matern12", "matern32", "matern52", "squared-exponential");
    private static final int MOST_TERMS = 3;
    /** How many of the most promising starts are optimised for a covariance that the user names. */
    private static final int RESTARTS = 2;
    /** Models are compared on few sets. Only the winner is fitted to so many times more. */
    private static final int FINAL_EFFORT = 3;

    private final Engine engine;
    private final Families families;
    private final Sample sample;
    private final Space space;
    private final double noise;
    private final long seed;
    private boolean isOfPlacesAlone;
    private boolean isExact;
    private Contest contest;

    /** The {@code noise} is NaN if it is to be learned. */
    public ModelChoice(Engine engine, Families families, Sample sample, double noise, long seed) {
        this.engine = engine;
        this.families = families;
        this.sample = sample;
        this.space = sample.space();
        this.noise = noise;
        this.seed = seed;
    }

    /** Makes it try no covariance that also acts on a covariate, since that needs the covariate at every point. */
    public ModelChoice ofPlacesAlone(boolean isSo) {
        isOfPlacesAlone = isSo;
        return this;
    }

    /**
     * Completes a prior.
     *
     * @param covariance null to choose one; parameters that it leaves out are learned
     * @param mean null to choose one; how the covariates that it leaves out enter is chosen
     */
    public Fit choose(CovarianceSpec covariance, MeanRule mean) {
        boolean isChosen = covariance == null;
        CovarianceModel first = isChosen ? model(sample.simplest()) : model(covariance);
        List<Covariate> open = space.covariates().stream()
                .filter(covariate -> mean == null || !mean.forms().containsKey(covariate.name())).toList();
        if (first.isComplete() && !Double.isNaN(noise) && mean != null && open.isEmpty()) {
            return new Fit(first, first.given(), noise, mean, Double.NaN, 0, List.of());
        }
        MeanRule lines = Objects.requireNonNullElse(mean, MeanRule.CONSTANT);
        for (Covariate covariate : open) {
            lines = lines.with(covariate.name(), Effect.Form.LINE);
        }
        Neighbourhoods near = neighbourhoods(lines);
        Fitter fitter = fitter(near, 1, isChosen);
        Fit fit = fitter.fit(first, lines, isChosen ? 1 : RESTARTS);
        if (Double.isNaN(fit.deviance())) {
            return fit;
        }
        isExact = fitter.isExact();
        contest = new Contest(engine, sample, fitter, near, isChosen ? sample.simplest() : null, fit, seed);
        open.stream().filter(covariate -> !covariate.isCategory()).forEach(this::tryForms);
        if (isChosen) {
            tryCovariances();
        }
        if (mean == null) {
            tryMean(contest.best().fit().mean().sloping());
        }
        Entry best = contest.best();
        return (isExact ? best.fit() : fitter(near, FINAL_EFFORT, isChosen).refit(best.fit(), best.candidate(),
                best.fit().model(), best.fit().mean(), best.prior().get().trend())).among(contest.tried());
    }

    /** A quick fit of the given covariance, or else of a usual one, with nothing chosen. */
    Fit rough(CovarianceSpec covariance, MeanRule mean) {
        MeanRule lines = Objects.requireNonNullElse(mean, MeanRule.CONSTANT);
        return fitter(neighbourhoods(lines), 1, true)
                .fit(covariance == null ? model(sample.simplest().with(FIXED.get(1))) : model(covariance), lines, 1);
    }

    private void tryCovariances() {
        Entry round = tryFamilies(contest.best(), MOST_TERMS);
        Entry likeliest = round;
        for (Stretch stretch : sample.stretches().subList(1, sample.stretches().size())) {
            // On the whole globe, climate runs along parallels and eddies do not, so terms share no stretch.
            boolean isOwn = round.candidate().isOwn() || space.isGeographic() && stretch == Stretch.ALONG_INPUTS;
            likeliest = contest.likelier(likeliest, enter(round, round.candidate().with(stretch, isOwn)));
        }
        int terms = round.candidate().families().size();
        if (likeliest != round && terms == 1) {
            // Under one scale, a stretched field looks rougher than it is.
            likeliest = isExact ? tryFamilies(enter(likeliest, likeliest.candidate().with(FIXED.get(0))), 1)
                    : contest.likelier(likeliest, enter(likeliest, likeliest.candidate().withTerms(1)));
        }
        if (sample.stretches().size() > 1 && (terms > 1 || likeliest != round)) {
            Stretch stretch = likeliest != round ? likeliest.candidate().stretch() : sample.stretches().get(1);
            enter(likeliest, likeliest.candidate().with(stretch, true).withTerms(Math.max(2, terms)));
        }
        if (!isExact && contest.best().candidate().equals(contest.best().candidate().withTerms(1))) {
            enter(contest.best(), nearest(contest.best()));
        }
        space.covariates().stream().filter(covariate -> !covariate.isCategory() && !isOfPlacesAlone)
                .forEach(covariate -> enter(contest.best(), contest.best().candidate().actingOn(covariate.name())));
    }

    /** Tries other smoothnesses, and then more terms while they grow likelier. Returns the likeliest. */
    private Entry tryFamilies(Entry roughest, int mostTerms) {
        Entry fixed = isExact ? climb(roughest) : roughest;
        Entry last = enter(fixed, roughest.candidate().withTerms(1));
        Entry likeliest = contest.likelier(fixed, last);
        for (int terms = 2; terms <= mostTerms && (terms == 2 || likeliest == last); terms++) {
            last = enter(last, roughest.candidate().withTerms(terms));
            likeliest = contest.likelier(likeliest, last);
        }
        return likeliest;
    }

    /** Tries ever smoother families while they grow likelier, and returns the likeliest. */
    private Entry climb(Entry roughest) {
        Entry likeliest = roughest;
        for (String family : FIXED.subList(1, FIXED.size())) {
            Entry next = enter(likeliest, roughest.candidate().with(family));
            if (contest.likelier(likeliest, next) == likeliest) {
                break;
            }
            likeliest = next;
        }
        return likeliest;
    }

    /** With the fixed family that is most like a lone term of a learned smoothness, which is its last parameter. */
    private static Candidate nearest(Entry learned) {
        double smoothness = learned.fit().values()[learned.fit().values().length - 1];
        return learned.candidate().with(Collections.min(FIXED,
                Comparator.comparingDouble(family ->
                        Math.abs(Math.log(Candidate.SMOOTHNESS.get(family) / smoothness)))));
    }

    private void tryForms(Covariate covariate) {
        MeanRule line = contest.best().fit().mean();
        double[] values = sample.readings().points().covariates()[space.covariates().indexOf(covariate)];
        if (Arrays.stream(values).allMatch(value -> value >= 0)) {
            tryMean(line.with(covariate.name(), Effect.Form.ROOT));
        }
        tryMean(line.with(covariate.name(), Effect.Form.CURVE));
    }

    private void tryMean(MeanRule mean) {
        Entry best = contest.best();
        contest.enter(best, best.candidate(), best.fit().model(), mean);
    }

    private Entry enter(Entry similar, Candidate wanted) {
        Candidate candidate = wanted.exists() ? wanted : wanted.withTerms(1);
        return candidate.equals(similar.candidate()) ? similar
                : contest.enter(similar, candidate, model(candidate), contest.best().fit().mean());
    }

    private Fitter fitter(Neighbourhoods near, int effort, boolean isChosen) {
        return new Fitter(engine, sample, noise, LikelihoodSets.choose(near, sample.targets(), effort, seed), isChosen);
    }

    /** Neighbours should be near in correlation. Where inputs have unlike units, a rough fit tells what that means. */
    private Neighbourhoods neighbourhoods(MeanRule mean) {
        Points points = sample.readings().points();
        Neighbourhoods rough = new Neighbourhoods(space, points, sample.roughUnits());
        if (space.dimension() == 1 || space.dimension() == 2 && sample.hasOneUnit()) {
            return rough;
        }
        return new Neighbourhoods(space, points,
                fitter(rough, 1, true).fit(model(sample.simplest()), mean, 1).centred(engine, space)
                .reach(points.bounds()));
    }

    private CovarianceModel model(Candidate candidate) {
        return model(candidate.spec(space, sample.plane()));
    }

    private CovarianceModel model(CovarianceSpec spec) {
        return new CovarianceModel(spec, families, space.layout());
    }
}
