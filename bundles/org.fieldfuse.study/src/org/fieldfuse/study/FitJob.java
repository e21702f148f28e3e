package org.fieldfuse.study;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.map.MapOrder;
import org.fieldfuse.study.internal.run.HeldOut;
import org.fieldfuse.study.internal.settings.Settings;

/**
 * Checks a study's readings, and learns and chooses all that it leaves out. Its result then makes any number of maps.
 */
public final class FitJob extends StudyJob<Posterior> {

    /** A job for this study. */
    public FitJob(LocatedStudy study) {
        super(study);
    }

    @Override
    protected Posterior work(LocatedStudy study, Engine engine) {
        MapOrder stored = new MapRequest().order(study);
        stored.fit(study, engine.progress()::warn);
        stored.check(study.study());
        Pipeline pipeline = Pipeline.of(study, Settings.Purpose.RUN, engine);
        HeldOut.requireReadable(pipeline);
        pipeline.describe().forEach((key, value) -> engine.progress().note(key + ": " + value));
        return new Posterior(pipeline, engine.backend().name(), engine.workers().threads());
    }
}
