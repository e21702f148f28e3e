package org.fieldfuse.study.internal.run;

import java.util.List;

import org.fieldfuse.model.FileData;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.score.Folds;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.TargetFile;
import org.fieldfuse.study.internal.design.Fold;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.settings.Settings;

/** Which of a study's readings a run scores on. */
public final class HeldOut {

    /** One fold of few readings gives a score that is mostly chance, so more are taken while they cost little. */
    private static final int MOST_FOLDS = 10;
    private static final int MOST_REPLAYED = 8000;

    private final Pipeline pipeline;
    private final Dataset data;
    private final Readings test;

    /** Reads the test file, if there is one. */
    public HeldOut(Pipeline pipeline) {
        this.pipeline = pipeline;
        data = pipeline.data();
        test = test(pipeline);
    }

    /** Fails as a run would if the test file cannot be used. */
    public static void requireReadable(Pipeline pipeline) {
        test(pipeline);
    }

    private static Readings test(Pipeline pipeline) {
        Settings settings = pipeline.settings();
        Dataset data = pipeline.data();
        FileData source = Studies.files(settings.study());
        return source.getTestPath() == null || settings.isExplored() ? data.readings().select(new int[0])
                : new TargetFile(settings.asked().resolve(source.getTestPath()), source, data, pipeline.engine()).read()
                        .observed(data, pipeline.engine());
    }

    /** Blocks of readings are held out in turn, unless a test file says which. Each repeat deals them anew. */
    public List<Fold> folds(int repeat) {
        int size = data.readings().size();
        int held = Studies.heldOut(pipeline.settings().study(), size);
        return held == 0 ? List.of(new Fold(data, test)) : Folds.blockedShares(data.readings().points(), data.sample(0)
                .roughUnits(), held, Sampling.stream(pipeline.settings().seed(), "hold-out", repeat))
                .limit(Math.max(1, Math.min(MOST_FOLDS, MOST_REPLAYED / size))).map(rows -> Fold.holdingOut(data, rows))
                .toList();
    }
}
