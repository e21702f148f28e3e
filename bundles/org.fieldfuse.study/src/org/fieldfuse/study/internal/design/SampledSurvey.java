package org.fieldfuse.study.internal.design;

import java.util.List;
import java.util.function.ToDoubleFunction;

import org.eclipse.emf.common.util.ECollections;
import org.fieldfuse.model.AreaLayout;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.learning.Fit;
import org.fieldfuse.solver.internal.learning.Sample;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.study.internal.data.Dataset;

/** Completes a study from samples of its readings, where these are too many for one process. */
public final class SampledSurvey {
    private final Study study;
    private final Dataset sample;
    private final Engine engine;
    private final Designer designer;

    /** For a study that was {@link #prepare}d, and an even sample of its readings. */
    public SampledSurvey(LocatedStudy located, Dataset sample, Engine engine) {
        this.sample = sample;
        this.engine = engine;
        study = located.study();
        designer = new Designer(located, sample, engine);
    }

    /** Validates a study, and changes it to use all of its readings and one method, which is returned. */
    public static Method prepare(Study study, Engine engine) {
        StudyRules.require(study);
        WholeSurvey.useAllReadings(study, engine);
        Method method = Method.first(study.getExperiment().getMethods())
                .orElse(Studies.isAllGiven(study) ? Method.ASS_PLUS : Method.JOINT_PLUS);
        ECollections.setEList(study.getExperiment().getMethods(), List.of(method.id()));
        return method;
    }

    /** The design of a study that was {@link #fixed}, on its areas. */
    public static Design restore(LocatedStudy fixed, Dataset frame, Partition partition, Engine engine) {
        Designer designer = new Designer(fixed, frame, engine);
        return designer.layOut(designer.learn(), partition);
    }

    /** Whether anything is learned from readings that lie as close together as all do. */
    public boolean learns() {
        return !Studies.isPriorGiven(study) || Boolean.TRUE.equals(study.getExperiment().getCalibrate());
    }

    /**
     * Learns and chooses what the study leaves out.
     *
     * @param dense all readings of some regions
     * @param readings how many there are in all
     * @param fullest gives the share of them in the fullest area of a partition
     */
    public Design design(Sample dense, long readings, ToDoubleFunction<Partition> fullest) {
        Fit fit = designer.learn(dense);
        fit.warnings().forEach(engine.progress()::warn);
        AreaLayout layout = study.getAreas() != null ? study.getAreas() : AutomaticLayout.areas(
                fit.centred(engine, sample.space()), sample.domain(), sample.readings().points(), readings, fullest);
        return designer.layOut(fit, designer.partition(layout, fit));
    }

    /** Held-out gaps stand for Joint⁺ alone, which is nearly exact. */
    public Calibration calibrate(Design design, Method method, Sample dense, GaussianProcess gp) {
        if (!design.fusion().calibrates() || dense.readings().size() < 2) {
            return Calibration.NONE;
        }
        if (method != Method.JOINT_PLUS || design.rules().keep() != Rules.Keep.ALL) {
            engine.progress().warn("The sds are not calibrated. On Spark that is done for joint-plus with all blocks "
                    + "kept, which is the default. Use that, or add --no-calibrate.");
            return Calibration.NONE;
        }
        engine.progress().stage("Calibrating");
        return Calibrator.inGaps(dense, gp, gp.reach(sample.domain()), design.seed());
    }

    /** A copy of the study with all but the areas written in, the fitted mean included. */
    public LocatedStudy fixed(Design design, GaussianProcess gp) {
        LocatedStudy fixed = designer.recorded(design);
        fixed.study().getCovariance().setMean(MeanRule.fixed(gp.trend().asPlane()).toString());
        return fixed;
    }
}
