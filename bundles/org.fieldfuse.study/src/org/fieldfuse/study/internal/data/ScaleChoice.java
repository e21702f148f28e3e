package org.fieldfuse.study.internal.data;

import java.util.Optional;

import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.learning.LogarithmTrial;
import org.fieldfuse.solver.internal.score.Scores;
import org.fieldfuse.study.internal.settings.CheckSettings;
import org.fieldfuse.study.internal.settings.ValueScale;

/** Chooses what a study leaves open of the scale of its values: an angle, a logarithm, or limits. */
final class ScaleChoice {
    /** The logarithm is tried on so many readings. */
    private static final int TRIED = 20_000;

    private ScaleChoice() {
    }

    /** For the readings of a ledger, with their values as they are written. */
    static ValueScale of(Ledger ledger, Engine engine) {
        CheckSettings.ScaleRule rule = ledger.settings().scale();
        ValueScale given = rule.given();
        Dataset data = ledger.data();
        if (rule.choosesUnit()) {
            return new ValueScale(given.transform(), given.limits(), Angles.unitOf(data.readings().values()));
        }
        if (data.readings().size() < PlainRange.FEWEST || !rule.choosesLimits() && !rule.choosesTransform()) {
            return given;
        }
        Optional<ValueScale> angle = rule.choosesTransform() ? Angles.byJumps(data, engine) : Optional.empty();
        if (angle.isPresent()) {
            ledger.assume("the values are directions in " + angle.get().unit() + ", since they jump by a whole circle",
                    Remedy.TRANSFORM.as("none"));
            return angle.get();
        }
        PlainRange range = new PlainRange(data.readings().values());
        ValueLimits limits = range.limits();
        ValueTransform transform = given.transform();
        if (range.isSkewed() && !given.isLog()) {
            engine.progress().stage("Trying the logarithm");
            long seed = ledger.settings().seed();
            LogarithmTrial trial = LogarithmTrial.of(engine, Extensions.families(), data.select(Sampling.scattered(
                    data.readings().size(), TRIED)).sample(seed), seed);
            if (PlainRange.goesNegative(trial.mean(), Vectors.of(trial.mean().length,
                    i -> trial.mean()[i] - Scores.Z95 * trial.sd()[i]))) {
                limits = new ValueLimits(0, limits.upper());
                transform = rule.choosesTransform() && trial.isBetter().get() ? ValueTransform.LOG : transform;
            }
        }
        if (transform == ValueTransform.LOG && limits.lower() <= 0) {
            limits = new ValueLimits(Double.NEGATIVE_INFINITY, limits.upper());
        }
        limits = rule.choosesLimits() ? limits : given.limits();
        if (transform != given.transform()) {
            ledger.assume("the logarithm is modelled, since it predicts held-out readings better",
                    Remedy.TRANSFORM.as("none"));
        }
        if (!limits.equals(ValueLimits.NONE)) {
            ledger.assume("the values cannot pass the limits " + limits, Remedy.LIMITS.as("none"));
        }
        return new ValueScale(transform, limits);
    }
}

