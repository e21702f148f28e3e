package org.fieldfuse.study.internal.plan;

import java.util.Optional;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.learning.Fit;
import org.fieldfuse.solver.internal.planning.ExpectedMap;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.design.Designer;

/** What a study knows before its agents set out: the prior, and the readings so far. */
public record Outlook(Dataset data, GaussianProcess gp, Readings earlier) {
    /**
     * Learns what the prior leaves open. A study with no data file must give its covariance, its noise and its bounds.
     */
    public static Outlook of(LocatedStudy located, boolean isFromNothing, Engine engine) {
        Study study = located.study();
        study.setTeam(Studies.FACTORY.createTeam());
        study.getExperiment().getMovements().clear();
        StudyRules.requireForTeam(study);
        if (!Studies.covariates(study).isEmpty()) {
            throw new InputException("Routes cannot be planned with covariates. Take them out of the study.");
        }
        Dataset data;
        if (study.getData() instanceof FileData source && !source.getPaths().isEmpty()) {
            source.setHoldOut(0);
            source.setTestPath(null);
            data = new DatasetLoader(located, engine).load();
        } else {
            study.getCovariance().setMean(Optional.ofNullable(Studies.mean(study)).filter(mean ->
                    mean.kind() == MeanRule.Kind.FIXED).orElse(MeanRule.fixed(0)).toString());
            if (!Studies.isPriorGiven(study) || Studies.bounds(study).isEmpty()) {
                throw new InputException("With no readings, a plan needs the bounds of every input, the covariance "
                + "with all its parameters, and the noise.");
            }
            data = new DatasetLoader(located, engine).blank();
        }
        Fit fit = new Designer(located, data, engine).learn();
        fit.warnings().forEach(engine.progress()::warn);
        engine.progress().note("covariance: " + fit.covariance());
        engine.progress().note("noise: " + Numbers.exact(fit.noise()));
        return new Outlook(data, fit.prior(engine, data.space(), data.quantity().scale().leading(data.readings()))
               , isFromNothing
                ? Readings.none(data.space().dimension()) : data.readings());
    }

    /** A simulated field's sites are not readings, and a team may be told to plan as if it had none. */
    public static Outlook of(Study study, Dataset data, GaussianProcess gp) {
        boolean isFromNothing = study.getData() instanceof SimulatedData || Boolean.TRUE.equals(study.getTeam()
                .getPlansFromNothing());
        return new Outlook(data, gp, isFromNothing ? Readings.none(data.space().dimension()) : data.readings());
    }

    public ExpectedMap map() {
        return new ExpectedMap(gp, data.domain(), earlier);
    }
}
