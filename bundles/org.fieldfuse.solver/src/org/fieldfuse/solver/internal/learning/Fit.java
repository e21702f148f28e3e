package org.fieldfuse.solver.internal.learning;

import java.io.Serializable;
import java.util.List;

import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.LeastSquares;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;

/**
 * A covariance with all of its parameters, a noise and a mean.
 *
 * @param deviance −2 ln of the likelihood that was maximised; NaN if nothing was learned
 * @param freeParameters how many numbers of the covariance and the noise were learned
 */
public record Fit(CovarianceModel model, double[] values, double noise, MeanRule mean, double deviance,
        int freeParameters, List<String> warnings, List<Tried> candidates) {

    /**
     * A model that was entered in a contest.
     *
     * @param rmse on held-out readings; NaN if its likelihood ruled it out first
     */
    public record Tried(String covariance, String mean, double deviance, double rmse, boolean isChosen)
            implements Serializable {
    }

    public Fit(CovarianceModel model, double[] values, double noise, MeanRule mean, double deviance, int freeParameters,
            List<String> warnings) {
        this(model, values, noise, mean, deviance, freeParameters, warnings, List.of());
    }

    Fit among(List<Tried> others) {
        return new Fit(model, values, noise, mean, deviance, freeParameters, warnings, others);
    }
    public CovarianceSpec covariance() {
        return model.spec(values);
    }

    /** The prior with a mean of zero, for what depends on the covariance alone. */
    public GaussianProcess centred(Engine engine, Space space) {
        return new GaussianProcess(engine, space, model.kernel(values), noise, Trend.constant(0));
    }

    /** The prior, with its mean fitted to these readings. */
    public GaussianProcess prior(Engine engine, Space space, Readings readings) {
        GaussianProcess centred = centred(engine, space);
        return new GaussianProcess(engine, space, centred.kernel(), noise,
                LeastSquares.generalised(mean, centred, readings));
    }
}
