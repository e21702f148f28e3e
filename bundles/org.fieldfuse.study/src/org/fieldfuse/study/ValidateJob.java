package org.fieldfuse.study;

import java.util.Objects;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.design.CrossValidation;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.study.result.ValidateResult;

/** Scores a study's design by cross-validation. The design is chosen once, from all readings. */
public final class ValidateJob extends StudyJob<ValidateResult> {
    private HoldOut scheme = HoldOut.BLOCKED;
    private int folds = 5;

    /** What is held out at a time. */
    public enum HoldOut {
        /** Compact blocks: the test for filling gaps. */
        BLOCKED,
        /** All that one agent read: the test for readings whose errors hang together along a track. */
        AGENT,
        /** Readings drawn at random. */
        RANDOM,
        /** One reading. */
        LOO
    }

    /** A job for this study. */
    public ValidateJob(LocatedStudy study) {
        super(study);
    }

    /** Sets what is held out. The default is blocks. */
    public ValidateJob holdOut(HoldOut what) {
        scheme = Objects.requireNonNull(what);
        return this;
    }

    /** Sets the number of folds. The default is 5. */
    public ValidateJob folds(int count) {
        if (count < 2) {
            throw new InputException(Remedy.FOLDS + " must be 2 or more, but is " + count + ".");
        }
        folds = count;
        return this;
    }

    @Override
    protected ValidateResult work(LocatedStudy study, Engine engine) {
        Pipeline pipeline = Pipeline.of(study, Settings.Purpose.MAP, engine);
        pipeline.report();
        CrossValidation validation = new CrossValidation(pipeline);
        CrossValidation.Outcome outcome = switch (scheme) {
            case BLOCKED -> validation.blocked(folds);
            case AGENT -> validation.byAgent(folds);
            case RANDOM -> validation.random(folds);
            case LOO -> validation.leaveOneOut();
        };
        return new ValidateResult(pipeline.design().method().id(), outcome.predicted().accuracy(outcome.observed(),
                pipeline.data().scale()), pipeline.recorded(), pipeline.model(), pipeline.data().findings().all());
    }
}
