package org.fieldfuse.solver.internal.gp;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * The fitted part of a mean.
 *
 * @param covariance of the coefficients' errors
 */
public record Regression(MeanBasis basis, double[] coefficients, double[][] covariance) implements Serializable {
    /** The variance of the error in a combination of the coefficients. */
    public double variance(double[] combination) {
        return Math.max(0, Vectors.dot(combination,
                Vectors.of(combination.length, c -> Vectors.dot(covariance[c], combination))));
    }

    /** By covariate, in words and numbers, what it adds to the value. */
    public Map<String, String> effects() {
        Map<String, String> effects = new LinkedHashMap<>();
        int first = basis.size() - basis.effects().stream().mapToInt(Effect::size).sum();
        for (Effect effect : basis.effects()) {
            int offset = first;
            effects.put(effect.covariate().name(), effect.describe(contrast -> {
                double[] whole = new double[coefficients.length];
                System.arraycopy(contrast, 0, whole, offset, contrast.length);
                double size = Vectors.dot(whole, coefficients);
                return (size < 0 ? "" : "+") + Numbers.brief(size) + " ± "
                        + Numbers.brief(Numbers.round(Math.sqrt(variance(whole)), 2));
            }));
            first += effect.size();
        }
        return effects;
    }
}
