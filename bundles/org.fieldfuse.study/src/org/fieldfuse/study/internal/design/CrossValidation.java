package org.fieldfuse.study.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.Limits;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.solver.internal.score.Folds;
import org.fieldfuse.study.internal.data.Dataset;

/** Predicts readings from the others, under a design that stays as it is. */
public final class CrossValidation {
    private static final int CALIBRATION_FOLDS = 3;
    /** Above this many readings one fold gives errors enough. */
    private static final int PLENTY = 300_000;
    private static final int MOST_FOLDS = 2500;

    private final Surveyor surveyor;
    private final Dataset data;
    private final Method method;

    /** What is held out at a time. */
    public enum Scheme {
        /** Compact blocks: the test for filling gaps. */
        BLOCKED,
        /** All that one agent read: the test for readings whose errors hang together along a track. */
        AGENT,
        RANDOM,
        /** One reading. */
        LOO
    }

    /** Held-out readings and what was predicted for them. */
    public record Outcome(double[] observed, Forecast forecast) {
    }

    public CrossValidation(Surveyor surveyor, Method method) {
        this.surveyor = surveyor;
        this.data = surveyor.data();
        this.method = method;
    }

    public Outcome run(Scheme scheme, int folds) {
        int size = data.readings().size();
        Random random = Sampling.stream(surveyor.design().seed(), "validation", 0);
        if (scheme == Scheme.AGENT && data.log() == null) {
            throw new InputException("Leaving agents out needs their column. Name it with --agent.");
        }
        Limits.require(scheme == Scheme.LOO ? size : folds, MOST_FOLDS, "folds", "Use the scheme random or blocked");
        List<int[]> held = switch (scheme) {
            case BLOCKED -> Folds.blocked(data.readings().points(), reach(), folds, random);
            case AGENT -> Folds.deal(data.log().agent(), data.log().names().size(), folds, random);
            case RANDOM -> Folds.random(size, folds, random);
            case LOO -> Folds.random(size, size, random);
        };
        if (held.size() < 2) {
            throw new InputException("Cross-validation needs two folds at least, and these readings make one.");
        }
        return run(held, scheme != Scheme.LOO);
    }

    /** The correction of the variances that held-out readings ask for; none if the design does not calibrate. */
    public Calibration calibrate() {
        int size = data.readings().size();
        if (!surveyor.design().calibrates() || size < 2) {
            return Calibration.NONE;
        }
        int folds = size > PLENTY ? 1 : CALIBRATION_FOLDS;
        Random random = Sampling.stream(surveyor.design().seed(), "calibration", 0);
        List<int[]> held = data.log() != null && data.log().names().size() > 1
                ? Folds.deal(data.log().agent(), data.log().names().size(), 10, random).stream().limit(folds).toList()
                : Folds.gaps(data.readings().points(), reach(), folds, random);
        Outcome outcome = run(held.stream().filter(fold -> fold.length < size).toList(), true);
        return Calibration.fit(Vectors.minus(outcome.observed(), outcome.forecast().mean()),
                outcome.forecast().variance());
    }

    private double[] reach() {
        return surveyor.gp().reach(data.domain());
    }

    private Outcome run(List<int[]> folds, boolean reportsEach) {
        List<Outcome> parts = new ArrayList<>();
        for (int[] fold : folds) {
            Dataset split = data.holdingOut(fold);
            String title = reportsEach ? "Fold " + (parts.size() + 1) + " of " + folds.size() + ": " : "";
            parts.add(new Outcome(split.test().values(), surveyor.replay(method, split, split.test(), title)));
        }
        return new Outcome(join(parts, Outcome::observed), new Forecast(join(parts, part -> part.forecast().mean()),
                join(parts, part -> part.forecast().fieldVariance()), join(parts, part -> part.forecast().variance())));
    }

    private static double[] join(List<Outcome> parts, Function<Outcome, double[]> column) {
        return parts.stream().map(column).flatMapToDouble(Arrays::stream).toArray();
    }
}
