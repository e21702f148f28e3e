package org.fieldfuse.covariance.internal.families;

import java.util.List;

import org.fieldfuse.covariance.Covariance;
import org.fieldfuse.covariance.CovarianceFamily;
import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.ParameterValues;

/** k(r) = (1 + r²/2α)^−α, a mixture of squared exponentials of many scales. */
public final class RationalQuadratic implements CovarianceFamily {
    private static final Parameter ALPHA = Parameter.number("alpha", 1, 0.01, 1000);

    @Override
    public String id() {
        return "rational-quadratic";
    }

    @Override
    public String description() {
        return "Rational quadratic: smooth, with features of many sizes";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Stationary.VARIANCE, Stationary.SCALE, ALPHA);
    }

    @Override
    public Covariance create(ParameterValues values) {
        return new Stationary(new Mixture(values.get(ALPHA.name())), values);
    }

    private record Mixture(double alpha) implements Profile {
        @Override
        public double at(double squared) {
            return FastExp.at(alpha * Math.log1p(squared / (2 * alpha)));
        }

        @Override
        public void apply(double variance, double[] squared, int from, int to) {
            for (int i = from; i < to; i++) {
                squared[i] = variance * at(squared[i]);
            }
        }

        @Override
        public double decay(double squared, double k) {
            return k / (1 + squared / (2 * alpha));
        }

        @Override
        public double slope() {
            double steepest = 2 * alpha / (2 * alpha + 1);
            return Math.sqrt(steepest) * decay(steepest, at(steepest));
        }

        @Override
        public double byShape(double squared) {
            double u = squared / (2 * alpha);
            return at(squared) * (u / (1 + u) - Math.log1p(u));
        }
    }
}
