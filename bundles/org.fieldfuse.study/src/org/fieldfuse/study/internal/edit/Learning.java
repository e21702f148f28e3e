package org.fieldfuse.study.internal.edit;

import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.model.internal.StudyValidator;
import org.fieldfuse.model.internal.study.CovarianceSettings;
import org.fieldfuse.model.internal.study.SimulatedData;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.learning.Fit;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.design.Designer;

/** What the Learn buttons do. */
public final class Learning {
    private Learning() {
    }

    /**
     * Learns what a study's covariance leaves out, or all of it if it leaves nothing out.
     *
     * @param chooseFamilies whether to forget the families and the mean too
     */
    public static Fit learn(LocatedStudy given, boolean chooseFamilies, Engine engine) {
        LocatedStudy located = given.copy();
        CovarianceSettings settings = located.study().getCovariance();
        boolean simulated = located.study().getData() instanceof SimulatedData;
        if (chooseFamilies) {
            settings.setExpression(null);
            settings.setNoise(null);
            settings.setMean(null);
        }
        // A simulated field is drawn from the covariance as it was given.
        LocatedStudy source = simulated ? given : located;
        StudyValidator.require(source.study(), source.families());
        Dataset data = new DatasetLoader(source, engine).load();
        if (settings.getExpression() != null && settings.getNoise() != null && new CovarianceModel(
                CovarianceSpec.parse(settings.getExpression()), located.families(), data.space().layout())
                .isComplete()) {
            CovarianceFields.forgetValues(located.study());
        }
        return new Designer(located, data, engine).learn();
    }
}
