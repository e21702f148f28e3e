package org.fieldfuse.study.internal.design;

import java.util.List;
import java.util.Objects;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;

/** A study with all of its readings in use and one method, as predicting and validating need it. */
public final class WholeSurvey {
    private final Engine engine;
    private final Study study;
    private final Designer designer;
    private final Method method;
    private final Lazy<PreparedDesign> prepared = new Lazy<>(this::prepare);

    /** Reads the data. The study is changed, so pass a copy. */
    public WholeSurvey(LocatedStudy located, Engine engine) {
        this.engine = engine;
        study = located.study();
        StudyRules.require(study);
        useAllReadings(study, engine);
        Dataset data = new DatasetLoader(located, engine).load();
        method = chooseMethod(study, data);
        designer = new Designer(located, data, engine, method.hearing() == Method.Hearing.JOINTLY
                && Objects.requireNonNullElse(study.getExperiment().getPool(), !Studies.isAllGiven(study)));
        study.getExperiment().getMethods().clear();
        study.getExperiment().getMethods().add(method.id());
    }

    public Dataset data() {
        return designer.data();
    }

    public Method method() {
        return method;
    }

    public CrossValidation crossValidation() {
        return new CrossValidation(prepared.get(), method, this::calibrate);
    }

    public PredictedValues predict(Readings targets) {
        PredictedValues predicted = prepared.get().replay(method, data(), targets, calibrate(), "");
        RangeWarning.of(study, data(), predicted).ifPresent(engine.progress()::warn);
        engine.progress().note("jitter: " + Numbers.brief(engine.jitter()));
        return predicted;
    }

    private Calibration calibrate() {
        Calibration calibration = new Calibrator(prepared.get()).of(method);
        if (calibration != Calibration.NONE) {
            engine.progress().note("calibrate: " + calibration.describe());
        }
        return calibration;
    }

    /** The study with its choices written in. */
    public LocatedStudy asRun() {
        return designer.recorded(prepared.get().design());
    }

    static void useAllReadings(Study study, Engine engine) {
        Experiment experiment = study.getExperiment();
        if (Studies.isExplored(study)) {
            experiment.setKeepAllBlocks(true);
        }
        if (study.getData() instanceof FileData data) {
            if (data.getTestPath() != null) {
                engine.progress().note("The test file " + data.getTestPath() + " is not among the readings.");
            }
            data.setHoldOut(0);
            data.setTestPath(null);
            study.setTeam(Studies.FACTORY.createTeam());
            experiment.setObservations(null);
        } else {
            experiment.setObservations(Tuple.of(((SimulatedData) study.getData()).getLattice().product()));
        }
        experiment.getMovements().clear();
        experiment.setAgents(null);
        experiment.setLengthScales(null);
        experiment.setSupportSizes(null);
    }

    /**
     * With no method named, few readings with no layout fixed get the exact answer, whoever took them, and a design
     * that is given whole gets the paper's equations.
     */
    private static Method chooseMethod(Study study, Dataset data) {
        boolean isFree = study.getAreas() == null && study.getSupport().getSize() == null
                && study.getSupport().getSets().isEmpty();
        return Method.first(study.getExperiment().getMethods())
                .orElse(isFree && data.readings().size() <= AutomaticLayout.SMALL ? Method.EXACT
                        : Studies.isAllGiven(study) ? Method.ASS_PLUS : Method.JOINT_PLUS);
    }

    private PreparedDesign prepare() {
        engine.progress().note("readings: " + data().readings().size());
        PreparedDesign design = designer.prepare();
        (method.isExact() ? design.describeModel() : design.describe(List.of(method)))
                .forEach((key, value) -> engine.progress().note(key + ": " + value));
        engine.progress().note("method: " + method.id()
                + (design.design().fusion().pools() && data().log() != null ? ", with the agents pooled" : "") + ", on "
                + engine.backend().name());
        return design;
    }
}
