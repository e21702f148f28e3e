package org.fieldfuse.study.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Neighbourhoods;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.learning.Sample;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.solver.internal.score.Folds;
import org.fieldfuse.solver.internal.score.HeldOutErrors;
import org.fieldfuse.study.internal.data.AgentLog;
import org.fieldfuse.study.internal.data.Dataset;

/** Holds readings out, to find how far a method's variances need correcting. */
public final class Calibrator {
    private static final int GAPS = 1600;
    private static final int FOLDS = 3;
    /** Of more readings than this, a few regions stand for the whole, so that replaying them costs no more. */
    private static final int PLENTY = 150_000;
    private static final int REGIONS = 6;
    /** A reading on a limit has no error to measure, and the errors of the others are then no fair sample. */
    private static final double MOST_ON_LIMITS = 0.05;

    private final Pipeline pipeline;
    private final Dataset data;
    private final double[] reach;
    private final Lazy<Calibration> inGaps = new Lazy<>(this::inGaps);

    public Calibrator(Pipeline pipeline) {
        this.pipeline = pipeline;
        data = pipeline.data();
        reach = pipeline.prior().reach(data.domain());
    }

    /** None if the design does not calibrate. */
    public Calibration of(Method method) {
        Design design = pipeline.design();
        if (!design.fusion().calibrates() || data.readings().size() < 2) {
            return Calibration.NONE;
        }
        int censored = data.scale().censoring().count(data.readings());
        if (censored > MOST_ON_LIMITS * data.readings().size()) {
            return Calibration.ofDoubt(data.readings().size() - censored);
        }
        boolean isNearlyExact = method == Method.JOINT_PLUS && (!data.hasAgents() || design.fusion().pools())
                && design.rules().keep() == Rules.Keep.ALL;
        if (isNearlyExact || method.isExact() || data.readings().size() <= AutomaticLayout.SMALL) {
            return inGaps.get();
        }
        if (pipeline.census().readings() > data.readings().size()) {
            throw new InputException("From a sample of the readings, sds can be calibrated only for joint-plus with "
                    + "all "
                    + "blocks kept, which is the default. Use that, or add " + Remedy.CALIBRATE.as(false) + ".");
        }
        return byReplay(method);
    }

    /** For the methods that give nearly what exact kriging does, which is then quicker to judge in their place. */
    private Calibration inGaps() {
        pipeline.engine().progress().stage("Calibrating");
        long seed = pipeline.design().seed();
        GaussianProcess gp = pipeline.prior();
        Sample sample = pipeline.settings().isExplored() ? data.sample(seed) : pipeline.census().dense();
        Neighbourhoods near = new Neighbourhoods(sample.space(), sample.readings().points(), reach);
        return Calibration.fit(sample.gaps(gp.engine(), near, GAPS, seed + 1).errors(gp, true),
                sample.readings().size());
    }

    private Calibration byReplay(Method method) {
        Random random = Sampling.stream(pipeline.design().seed(), "calibration", 0);
        List<Fold> splits = data.readings().size() <= PLENTY ? splits(data, FOLDS, random)
                : Folds.regions(data.readings().points(), reach, PLENTY / REGIONS, REGIONS, random).stream()
                        .flatMap(region -> splits(data.select(region), 1, random).stream()).toList();
        CrossValidation.Outcome outcome = new CrossValidation(pipeline, method, () -> Calibration.NONE)
                .predict(splits.size(), splits::get, true);
        int size = outcome.observed().length;
        return size == 0 ? Calibration.NONE : Calibration.fit(new HeldOutErrors(
                Vectors.of(size, i -> data.scale().nearest(outcome.observed()[i] - outcome.predicted()
                        .mean()[i], 0)), outcome.predicted().variance(),
                new double[size], Vectors.of(size, i -> 1), HeldOutErrors.regions(data.space().measure(splits.stream()
                        .map(split -> split.test().points()).reduce(Points::plus).orElseThrow(), reach))),
                data.readings().size());
    }

    /** Agents are left out where there are several, and gaps of all sizes where there are not. */
    private List<Fold> splits(Dataset part, int folds, Random random) {
        List<int[]> held = part.table().column(AgentLog.class)
                .filter(log -> Arrays.stream(log.agent()).anyMatch(agent -> agent != log.agent()[0]))
                .map(log -> Folds.deal(log.agent(), log.names().size(), 10, random)).orElseGet(() ->
                Folds.gaps(part.readings().points(), reach, folds, random));
        return held.stream().filter(fold -> fold.length < part.readings().size()).limit(folds).map(rows ->
                Fold.holdingOut(part, rows))
                .toList();
    }
}
