package org.fieldfuse.study;

import java.nio.file.Path;
import java.util.List;

import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.io.internal.write.DesignGeoJson;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Memory;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.Fold;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.run.Estimate;
import org.fieldfuse.study.internal.run.HeldOut;
import org.fieldfuse.study.internal.run.Trials;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.study.result.CheckResult;
import org.fieldfuse.study.result.Setting;

/** Reads a study's data and lays out its first trial. It fails as a run would, with the cause, and much sooner. */
public final class CheckJob extends StudyJob<CheckResult> {

    private Path output;
    private OutputGuard guard = OutputGuard.USUAL;

    /** A job for this study. */
    public CheckJob(LocatedStudy study) {
        super(study);
    }

    /** Also writes the areas and the support sets as GeoJSON. */
    public CheckJob writeTo(Path file) {
        output = file;
        return this;
    }

    /** Says whether that may replace any file but an input. */
    public CheckJob force(boolean replaces) {
        guard = OutputGuard.of(replaces);
        return this;
    }

    @Override
    protected CheckResult work(LocatedStudy study, Engine engine) {
        if (output != null) {
            guard.keeping(study.files()).require(output, DesignGeoJson.KIND);
        }
        Pipeline pipeline = Pipeline.of(study, Settings.Purpose.RUN, engine).requireMemory();
        new MapRequest().order(study).check(study.study());
        Dataset data = pipeline.data();
        List<Fold> folds = new HeldOut(pipeline).folds(0);
        Trials trials = new Trials(pipeline.settings().study(), folds.get(0), pipeline.design());
        trials.sample(data.readings(), pipeline, new Setting(trials.teamSize(), trials.mostObservations(), Double.NaN,
                0,
                ""), 0);
        Estimate estimate = Estimate.of(pipeline, folds);
        Memory.require(estimate.bytes(), "This study", "Use fewer areas, smaller support sets or fewer readings");
        if (output != null) {
            DesignGeoJson.write(data.space(), pipeline.design().partition(), pipeline.layout().supports(),
                    data.plane().crs(), output);
        }
        return new CheckResult(pipeline.describe(), data.findings().all(), estimate.trials(), estimate.seconds(),
                estimate.bytes());
    }
}
