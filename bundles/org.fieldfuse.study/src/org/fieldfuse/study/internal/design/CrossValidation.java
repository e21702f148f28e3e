package org.fieldfuse.study.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.solver.internal.score.Folds;
import org.fieldfuse.study.internal.data.AgentLog;
import org.fieldfuse.study.internal.data.Dataset;

/** Predicts readings from the others, under a design that stays as it is. */
public final class CrossValidation {
    private static final int CALIBRATION_FOLDS = 3;
    /** Of more readings than this, a few regions stand for the whole, so that calibration costs no more. */
    private static final int PLENTY = 150_000;
    private static final int REGIONS = 6;
    private static final int MOST_FOLDS = 2500;

    private final PreparedDesign prepared;
    private final Dataset data;
    private final Method method;

    /** Held-out readings and what was predicted for them. */
    public record Outcome(double[] observed, PredictedValues predicted) {
    }

    public CrossValidation(PreparedDesign prepared, Method method) {
        this.prepared = prepared;
        this.data = prepared.data();
        this.method = method;
    }

    public Outcome blocked(int folds) {
        return run(folds, random -> Folds.blocked(data.readings().points(), reach(), folds, random), true);
    }

    public Outcome byAgent(int folds) {
        if (data.log() == null) {
            throw new InputException("Leaving agents out needs their column. Name it with --agent.");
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
        List<int[]> held = scheme.apply(Sampling.stream(prepared.design().seed(), "validation", 0));
        if (held.size() < 2) {
            throw new InputException("Cross-validation needs two folds at least, and these readings make one.");
        }
        return predict(held.size(), fold -> data.holdingOut(held.get(fold)), reportsEach);
    }

    /** The correction of the variances that held-out readings ask for; none if the design does not calibrate. */
    public Calibration calibrate() {
        int size = data.readings().size();
        if (!prepared.design().fusion().calibrates() || size < 2) {
            return Calibration.NONE;
        }
        Random random = Sampling.stream(prepared.design().seed(), "calibration", 0);
        List<Dataset> splits = size <= PLENTY ? splits(data, CALIBRATION_FOLDS, random)
                : Folds.regions(data.readings().points(), reach(), PLENTY / REGIONS, REGIONS, random).stream()
                        .flatMap(region -> splits(data.select(region), 1, random).stream()).toList();
        Outcome outcome = predict(splits.size(), splits::get, true);
        return Calibration.fit(Vectors.minus(outcome.observed(), outcome.predicted().mean()),
                outcome.predicted().variance());
    }

    /** Agents are left out where there are several, and gaps of all sizes where there are not. */
    private List<Dataset> splits(Dataset part, int folds, Random random) {
        AgentLog log = part.log();
        List<int[]> held = log != null && Arrays.stream(log.agent()).anyMatch(agent -> agent != log.agent()[0])
                ? Folds.deal(log.agent(), log.names().size(), 10, random)
                : Folds.gaps(part.readings().points(), reach(), folds, random);
        return held.stream().filter(fold -> fold.length < part.readings().size()).limit(folds).map(part::holdingOut)
                .toList();
    }

    private double[] reach() {
        return prepared.gp().reach(data.domain());
    }

    private Outcome predict(int folds, IntFunction<Dataset> splits, boolean reportsEach) {
        List<Outcome> parts = new ArrayList<>();
        for (int fold = 0; fold < folds; fold++) {
            Dataset split = splits.apply(fold);
            String title = reportsEach ? method.name().title() + ", fold " + (fold + 1) + " of " + folds + ": " : "";
            parts.add(new Outcome(split.test().values(), prepared.replay(method, split, split.test(), title)));
        }
        return new Outcome(join(parts, Outcome::observed), new PredictedValues(join(parts, part -> part.predicted()
                .mean()),
                join(parts, part -> part.predicted().fieldVariance()), join(parts, part -> part.predicted()
                .variance())));
    }

    private static double[] join(List<Outcome> parts, Function<Outcome, double[]> column) {
        return parts.stream().map(column).flatMapToDouble(Arrays::stream).toArray();
    }
}
