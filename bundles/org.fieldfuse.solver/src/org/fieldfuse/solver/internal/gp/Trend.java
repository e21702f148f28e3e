package org.fieldfuse.solver.internal.gp;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;

/**
 * The prior mean μ: a level plus a slope along each input, measured from an origin, plus what was fitted.
 *
 * @param regression null if nothing was
 */
public record Trend(double level, double[] origin, double[] slopes, Regression regression) implements Serializable {

    public Trend(double level, double[] origin, double[] slopes) {
        this(level, origin, slopes, null);
    }

    public static Trend constant(double level) {
        return new Trend(level, new double[0], new double[0]);
    }

    public Trend with(Regression fitted) {
        return new Trend(level, origin, slopes, fitted);
    }

    /** With effects of covariates whose coefficients are known. */
    public Trend withEffects(List<Effect> effects, double[] coefficients) {
        return with(effects.isEmpty() ? null : new Regression(new MeanBasis(effects), coefficients,
                new double[coefficients.length][coefficients.length]));
    }

    /** The same mean as a plane, and the effects of any covariates. */
    public Trend resolved() {
        return regression == null ? this : regression.basis().resolved(this, regression.coefficients());
    }

    public double[] at(Points points) {
        double[] mean = Vectors.of(points.size(), i -> level);
        for (int d = 0; d < slopes.length; d++) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += slopes[d] * (points.get(i, d) - origin[d]);
            }
        }
        if (regression != null) {
            double[][] columns = regression.basis().columns(points);
            for (int c = 0; c < columns.length; c++) {
                Vectors.addMultiple(mean, regression.coefficients()[c], columns[c]);
            }
        }
        return mean;
    }

    /**
     * A variance for each point, by which a 95% interval reaches as far as the effects of its covariates would go if
     * they
     * were not held level beyond what was read. Nothing if no point lies there.
     */
    public Optional<double[]> doubt(Points points) {
        if (regression == null || points.covariates().length == 0) {
            return Optional.empty();
        }
        double[] variance = new double[points.size()];
        int column = regression.basis().size() - regression.basis().effects().stream().mapToInt(Effect::size).sum();
        for (Effect effect : regression.basis().effects()) {
            double[] gain = new double[points.size()];
            for (int c = 0; c < effect.size(); c++) {
                Vectors.addMultiple(gain, regression.coefficients()[column++], effect.beyond(c, points));
            }
            Arrays.setAll(variance, i -> variance[i] + (Double.isNaN(gain[i]) ? 0 : gain[i] * gain[i] / 4));
        }
        return Optional.of(variance).filter(all -> Arrays.stream(all).anyMatch(each -> each > 0));
    }

    /** y − μ. */
    public double[] residuals(Readings readings) {
        return Vectors.minus(readings.values(), at(readings.points()));
    }
}
