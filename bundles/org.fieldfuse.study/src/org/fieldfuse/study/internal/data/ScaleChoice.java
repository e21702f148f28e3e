package org.fieldfuse.study.internal.data;

import java.util.Optional;

import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.model.CovarianceSettings;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.learning.LogarithmTrial;
import org.fieldfuse.solver.internal.score.Scores;

/** Chooses what a study leaves open of the scale of its values: an angle, a logarithm, or limits. */
public final class ScaleChoice {
    /** The logarithm is tried on so many readings. */
    private static final int TRIED = 20_000;

    private ScaleChoice() {
    }

    /** A covariance, a noise, a mean or an offset that is given is in the units of the values as they are. */
    public static boolean choosesTransform(Study study) {
        CovarianceSettings prior = study.getCovariance();
        return !prior.isSetTransform() && prior.getExpression() == null && prior.getNoise() == null
                && prior.getMean() == null && study.getData() instanceof FileData data && ValueLimits.of(study)
                        .equals(ValueLimits.NONE)
                && data.getNoiseColumn() == null && data.getOffsets().stream().noneMatch(entry -> entry.contains("="));
    }

    /** A design that is given whole means the paper's equations. */
    public static boolean choosesLimits(Study study) {
        return study.getData() instanceof FileData data && data.getLimits() == null && !Studies.isAllGiven(study)
                && !ValueScale.of(study).isAngle();
    }

    /** Writes a scale into a study, where it is not the one that the study gives. */
    public static void record(ValueScale scale, Study study) {
        if (study.getData() instanceof FileData data) {
            if (scale.transform() != study.getCovariance().getTransform()) {
                study.getCovariance().setTransform(scale.transform());
            }
            if (scale.isAngle()) {
                study.getCovariance().setAngleUnit(scale.unit());
            }
            if (scale.isLimited() && data.getLimits() == null) {
                data.setLimits(scale.limits().toString());
            }
        }
    }

    /** For the readings of a ledger, with their values as they are written. */
    static ValueScale of(Study study, Ledger ledger, Engine engine) {
        ValueScale given = ValueScale.of(study);
        Dataset data = ledger.data();
        if (given.isAngle() && !study.getCovariance().isSetAngleUnit()) {
            return new ValueScale(given.transform(), given.limits(), Angles.unitOf(data.readings().values()));
        }
        if (data.readings().size() < PlainRange.FEWEST || !choosesLimits(study) && !choosesTransform(study)) {
            return given;
        }
        Optional<ValueScale> angle = choosesTransform(study) ? Angles.byJumps(data, engine) : Optional.empty();
        if (angle.isPresent()) {
            ledger.assume("the values are directions in " + angle.get().unit() + ", since they jump by a whole circle",
                    "--transform none");
            return angle.get();
        }
        PlainRange range = new PlainRange(data.readings().values());
        ValueLimits limits = range.limits();
        ValueTransform transform = given.transform();
        if (range.isSkewed() && !given.isLog()) {
            engine.progress().stage("Trying the logarithm");
            long seed = study.getExperiment().getSeed();
            LogarithmTrial trial = LogarithmTrial.of(engine, Extensions.families(), data.select(Sampling.scattered(
                    data.readings().size(), TRIED)).sample(seed), seed);
            if (PlainRange.goesNegative(trial.mean(), Vectors.of(trial.mean().length,
                    i -> trial.mean()[i] - Scores.Z95 * trial.sd()[i]))) {
                limits = new ValueLimits(0, limits.upper());
                transform = choosesTransform(study) && trial.isBetter().get() ? ValueTransform.LOG : transform;
            }
        }
        if (transform == ValueTransform.LOG && limits.lower() <= 0) {
            limits = new ValueLimits(Double.NEGATIVE_INFINITY, limits.upper());
        }
        limits = choosesLimits(study) ? limits : given.limits();
        if (transform != given.transform()) {
            ledger.assume("the logarithm is modelled, since it predicts held-out readings better", "--transform none");
        }
        if (!limits.equals(ValueLimits.NONE)) {
            ledger.assume("the values cannot pass the limits " + limits, "--limits none");
        }
        return new ValueScale(transform, limits);
    }
}
