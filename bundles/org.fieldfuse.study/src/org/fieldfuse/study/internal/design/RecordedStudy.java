package org.fieldfuse.study.internal.design;

import org.eclipse.emf.common.util.ECollections;
import org.fieldfuse.model.Checks;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.TriedModel;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Choices;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.learning.Fit;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.study.internal.settings.KnownRows;
import org.fieldfuse.study.internal.settings.Settings;

/** Makes the study that has all of a pipeline's choices written in. */
final class RecordedStudy {

    private RecordedStudy() {
    }

    static LocatedStudy of(Pipeline pipeline) {
        Settings settings = pipeline.settings();
        LocatedStudy copy = settings.asked().copy();
        Study study = copy.study();
        Studies.setBounds(study, pipeline.data().domain());
        pipeline.model().writeInto(study);
        writeChecks(pipeline, study.getChecks());
        writeDesign(pipeline, study);
        Choices.note(settings.study(), study);
        if (study.getData() instanceof FileData && pipeline.data().readings().size() > 0) {
            study.getProvenance().setReadings(pipeline.model().readings());
            pipeline.model().tried().stream().map(RecordedStudy::written)
                    .forEach(study.getProvenance().getCandidates()::add);
        }
        return copy;
    }

    private static void writeChecks(Pipeline pipeline, Checks checks) {
        if (pipeline.settings().checks().offsets().areEstimated() && pipeline.data().hasAgents()) {
            Offsets.give(checks, pipeline.model().offsets());
        }
        pipeline.data().findings().named().ifPresent(named -> {
            ECollections.setEList(checks.getLeftOut(), named.leftOut().stream().map(KnownRows::rows).toList());
            ECollections.setEList(checks.getKept(), named.kept().stream().map(KnownRows::rows).toList());
        });
    }

    private static void writeDesign(Pipeline pipeline, Study study) {
        Design design = pipeline.design();
        Experiment experiment = study.getExperiment();
        if (study.getAreas() == null) {
            study.setAreas(design.areas().written());
        }
        study.getSupport().setSize(Tuple.of(design.support().rule().shape()));
        study.getSupport().setPlacement(design.support().rule().placement().id());
        // A design that is given whole means the paper's equations, unless it says otherwise.
        if (!pipeline.settings().layout().isAllGiven() || pipeline.settings().purpose() == Settings.Purpose.MAP) {
            ECollections.setEList(experiment.getMethods(), design.fusion().methods().stream().map(Method::id).toList());
        }
        if (!pipeline.settings().layout().isAllGiven() && pipeline.data().hasAgents() && experiment.getPool() == null
                && Method.first(experiment.getMethods()).orElseThrow().hearing() == Method.Hearing.JOINTLY) {
            experiment.setPool(true);
        }
        experiment.setBlend(design.fusion().blends());
        experiment.setCalibrate(design.fusion().calibrates());
    }

    private static TriedModel written(Fit.Tried tried) {
        TriedModel model = Studies.FACTORY.createTriedModel();
        model.setCovariance(tried.covariance());
        model.setMean(tried.mean());
        model.setDeviance(tried.deviance());
        model.setRmse(tried.rmse());
        model.setChosen(tried.isChosen());
        return model;
    }
}
