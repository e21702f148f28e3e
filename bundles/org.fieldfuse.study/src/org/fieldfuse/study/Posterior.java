package org.fieldfuse.study;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.FusedField;
import org.fieldfuse.study.internal.design.Model;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.map.MapOrder;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.study.result.Finding;
import org.fieldfuse.study.result.FittedModel;
import org.fieldfuse.study.result.PredictResult;

/**
 * A study's checked readings with the model that was fitted to them. It makes the maps that a {@link PredictJob} would,
 * and reads and learns nothing again. It holds the readings in memory, and needs no closing.
 */
public final class Posterior {

    private final LocatedStudy study;
    private final Dataset data;
    private final Model model;
    private final boolean isOfAllReadings;
    private final String backend;
    private final int threads;
    private final AtomicReference<Calibration> calibration = new AtomicReference<>();

    Posterior(Pipeline pipeline, String backend, int threads) {
        this.backend = backend;
        this.threads = threads;
        study = pipeline.recorded();
        data = pipeline.data();
        model = pipeline.model();
        isOfAllReadings = !pipeline.settings().isExplored();
    }

    /** What was learned. */
    public FittedModel model() {
        return model;
    }

    /** The readings that looked wrong, and what was done with them. */
    public List<Finding> findings() {
        return data.findings().all();
    }

    /** A study with the model and every choice written in. Jobs learn from it again only if its readings change. */
    public LocatedStudy study() {
        return study.copy();
    }

    /** As {@link #predict(MapRequest, JobListener)}, with warnings on standard error. */
    public PredictResult predict(MapRequest request) {
        return predict(request, new JobListener() {
        });
    }

    /** Makes a map. It fails as a job does. */
    public PredictResult predict(MapRequest request, JobListener listener) {
        return new StudyJob<PredictResult>(study) {
            @Override
            protected PredictResult work(LocatedStudy copy, Engine engine) {
                MapOrder order = request.order(copy);
                order.check(copy.study(), request.guard().keeping(copy.files()));
                Pipeline unread = Pipeline.of(copy, Settings.Purpose.MAP, engine);
                Pipeline pipeline = isOfAllReadings ? unread.on(data, model) : unread.on(data);
                return PredictJob.result(pipeline, order.answer(pipeline, () -> FusedField.of(pipeline,
                        pipeline.design()
                        .method(), data, calibration.updateAndGet(known -> known != null ? known
                                : pipeline.calibration()), "")));
            }
        }.backend(backend).threads(threads).run(listener);
    }
}
