package org.fieldfuse.study.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.solver.internal.score.Folds;
import org.fieldfuse.study.internal.data.Dataset;

/** Predicts readings from the others, under a design that stays as it is. */
public final class CrossValidation {
    private static final int MOST_FOLDS = 2500;

    private final Pipeline pipeline;
    private final Dataset data;
    private final Method method;
    private final Lazy<Calibration> calibration;

    /** Held-out readings and what was predicted for them. */
    public record Outcome(double[] observed, PredictedValues predicted) {
    }

    /** Under the calibration of a map. */
    public CrossValidation(Pipeline pipeline) {
        this(pipeline, pipeline.design().method(), pipeline::calibration);
    }

    CrossValidation(Pipeline pipeline, Method method, Supplier<Calibration> calibration) {
        this.calibration = new Lazy<>(calibration);
        this.pipeline = pipeline;
        this.data = pipeline.data();
        this.method = method;
    }

    public Outcome blocked(int folds) {
        return run(folds, random -> Folds.blocked(data.readings().points(), reach(), folds, random), true);
    }

    public Outcome byAgent(int folds) {
        if (!data.hasAgents()) {
            throw new InputException("Leaving agents out needs their column. Name it with " + Remedy.AGENT + ".");
        }
        return run(folds, random -> Folds.deal(data.log().agent(), data.log().names().size(), folds, random), true);
    }

    public Outcome random(int folds) {
        return run(folds, random -> Folds.random(data.readings().size(), folds, random), true);
    }

    public Outcome leaveOneOut() {
        int size = data.readings().size();
        return run(size, random -> Folds.random(size, size, random), false);
    }

    private Outcome run(int folds, Function<Random, List<int[]>> scheme, boolean reportsEach) {
        Limits.require(folds, MOST_FOLDS, "folds", "Use the scheme random or blocked");
        List<int[]> held = scheme.apply(Sampling.stream(pipeline.design().seed(), "validation", 0));
        if (held.size() < 2) {
            throw new InputException("Cross-validation needs two folds at least, and these readings make one.");
        }
        return predict(held.size(), fold -> Fold.holdingOut(data, held.get(fold)), reportsEach);
    }

    private double[] reach() {
        return pipeline.prior().reach(data.domain());
    }

    Outcome predict(int folds, IntFunction<Fold> splits, boolean reportsEach) {
        List<Outcome> parts = new ArrayList<>();
        for (int fold = 0; fold < folds; fold++) {
            Fold split = splits.apply(fold);
            String title = reportsEach ? method.name().title() + ", fold " + (fold + 1) + " of " + folds + ": " : "";
            parts.add(new Outcome(split.test().values(), FusedField.of(pipeline, method, split.known(),
                    calibration.get(), title)
                    .predict(split.test())));
        }
        return new Outcome(Vectors.join(parts.stream().map(Outcome::observed).toList()),
                PredictedValues.join(parts.stream().map(Outcome::predicted).toList()));
    }
}
