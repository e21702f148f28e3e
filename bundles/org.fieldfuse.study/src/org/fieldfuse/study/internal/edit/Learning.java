package org.fieldfuse.study.internal.edit;

import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.model.CovarianceSettings;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.SimulatedData;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.Model;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.settings.Settings;

/** What the Learn buttons do. */
public final class Learning {
    private Learning() {
    }

    /**
     * Learns what a study's covariance leaves out, or all of it if it leaves nothing out.
     *
     * @param chooseFamilies whether to forget the families and the mean too
     */
    public static Model learn(LocatedStudy given, boolean chooseFamilies, Engine engine) {
        LocatedStudy located = given.copy();
        CovarianceSettings settings = located.study().getCovariance();
        boolean simulated = located.study().getData() instanceof SimulatedData;
        if (chooseFamilies) {
            settings.setExpression(null);
            settings.setNoise(null);
            settings.setMean(null);
        }
        // A simulated field is drawn from the covariance as it was given.
        Dataset data = Pipeline.of(simulated ? given : located, Settings.Purpose.RUN, engine).data();
        if (settings.getExpression() != null && settings.getNoise() != null && new CovarianceModel(
                CovarianceSpec.parse(settings.getExpression()), Extensions.families(), data.space().layout())
                .isComplete()) {
            CovarianceFields.forgetValues(located.study());
        }
        located.study().getProvenance().setReadings(null);
        return new Pipeline(Settings.ofDraft(located), engine).on(data).fit();
    }
}
