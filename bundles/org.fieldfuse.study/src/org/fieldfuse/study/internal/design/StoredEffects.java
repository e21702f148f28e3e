package org.fieldfuse.study.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

import org.fieldfuse.model.CovariateEffect;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.gp.Effect;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.study.internal.settings.CovariateSettings;

/** The effects of covariates as a live team's study has them, so that its agents need no readings to know the mean. */
public final class StoredEffects {

    private StoredEffects() {
    }

    /** Writes those of a resolved mean. */
    public static void write(Trend mean, Study study) {
        List<Effect> effects = mean.regression() == null ? List.of() : mean.regression().basis().effects();
        for (int c = 0, first = 0; c < effects.size(); first += effects.get(c++).size()) {
            Effect effect = effects.get(c);
            CovariateEffect stored = Studies.FACTORY.createCovariateEffect();
            stored.getLevels().addAll(effect.covariate().levels());
            stored.setKnots(Tuple.of(effect.knots()));
            stored.setCentres(Tuple.of(effect.centres()));
            stored.setScales(Tuple.of(effect.scales()));
            stored.setRange(Tuple.of(effect.range()));
            stored.setCoefficients(Tuple.of(Arrays.copyOfRange(mean.regression().coefficients(), first,
                    first + effect.size())));
            Studies.covariates(study).get(c).setEffect(stored);
        }
    }

    /** The mean that a rule gives, with the effects if all are stored. */
    static Trend read(MeanRule rule, List<CovariateSettings> covariates) {
        if (covariates.stream().anyMatch(covariate -> covariate.effect().isEmpty())) {
            return rule.given();
        }
        List<Effect> effects = new ArrayList<>();
        List<double[]> coefficients = new ArrayList<>();
        for (CovariateSettings covariate : covariates) {
            CovariateEffect stored = covariate.effect().orElseThrow();
            effects.add(new Effect(covariate.stored(), effects.size(), rule.formOf(covariate.name()),
                    Studies.sweep(stored.getKnots()), Studies.sweep(stored.getCentres()),
                    Studies.sweep(stored.getScales()), Studies.sweep(stored.getRange())));
            coefficients.add(Arrays.copyOf(Studies.sweep(stored.getCoefficients()), effects.get(effects.size() - 1)
                    .size()));
        }
        return rule.given().withEffects(effects, Vectors.join(coefficients));
    }
}
