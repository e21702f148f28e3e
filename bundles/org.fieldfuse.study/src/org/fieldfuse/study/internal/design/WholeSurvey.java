package org.fieldfuse.study.internal.design;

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
    private final Designer designer;
    private final Method method;
    private final Lazy<PreparedDesign> prepared = new Lazy<>(this::prepare);

    /** Reads the data. The study is changed, so pass a copy. */
    public WholeSurvey(LocatedStudy located, Engine engine) {
        this.engine = engine;
        Study study = located.study();
        StudyRules.require(study);
        useAllReadings(study);
        designer = new Designer(located, new DatasetLoader(located, engine).load(), engine);
        method = chooseMethod(study, designer.data());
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
        return new CrossValidation(prepared.get(), method);
    }

    public PredictedValues predict(Readings targets) {
        Calibration calibration = crossValidation().calibrate();
        if (calibration != Calibration.NONE) {
            engine.progress().note("calibrate: " + calibration.describe());
        }
        PredictedValues predicted = prepared.get().replay(method, data(), targets, "").calibrated(calibration);
        engine.progress().note("jitter: " + Numbers.brief(engine.jitter()));
        return predicted;
    }

    /** The study with its choices written in. */
    public LocatedStudy asRun() {
        return designer.recorded(prepared.get().design());
    }

    private void useAllReadings(Study study) {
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
        experiment.setAgents(null);
        experiment.setLengthScales(null);
        experiment.setSupportSizes(null);
    }

    /** With no method named, few readings with no layout fixed get the exact answer, whoever took them. */
    private static Method chooseMethod(Study study, Dataset data) {
        boolean isFree = study.getAreas() == null && study.getSupport().getSize() == null
                && study.getSupport().getSets().isEmpty();
        return Method.ALL.stream().filter(each -> study.getExperiment().getMethods().contains(each.id())).findFirst()
                .orElse(isFree && data.readings().size() <= AutomaticLayout.SMALL ? Method.EXACT : Method.ASS_PLUS);
    }

    private PreparedDesign prepare() {
        engine.progress().note("readings: " + data().readings().size());
        PreparedDesign design = designer.prepare();
        (method.isExact() ? design.describeModel() : design.describe())
                .forEach((key, value) -> engine.progress().note(key + ": " + value));
        engine.progress().note("method: " + method.id() + ", on " + engine.backend().name());
        return design;
    }
}
