package org.fieldfuse.covariance.internal.families;

import java.util.List;

import org.fieldfuse.covariance.Covariance;
import org.fieldfuse.covariance.CovarianceFamily;
import org.fieldfuse.covariance.DifferentiableCovariance;
import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.ParameterValues;

/** σ² (1 + Σ (x − centre)(y − centre) / scale²): a plane with a random level and random slopes. */
public final class Linear implements CovarianceFamily {
    @Override
    public String id() {
        return "linear";
    }

    @Override
    public String description() {
        return "Linear: a plane of uncertain level and slope";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Stationary.VARIANCE, Stationary.SCALE, Parameter.position("centre"));
    }

    @Override
    public Covariance create(ParameterValues values) {
        return new Plane(values.get("variance"), values.perCoordinate("scale"), values.perCoordinate("centre"));
    }

    private record Plane(double variance, double[] scales, double[] centre) implements DifferentiableCovariance {
        @Override
        public double value(double[] x, double[] y) {
            double sum = 1;
            for (int c = 0; c < scales.length; c++) {
                sum += product(x, y, c);
            }
            return variance * sum;
        }

        @Override
        public void gradient(double[] x, double[] y, double[] out) {
            out[0] = value(x, y) / variance;
            for (int c = 0; c < scales.length; c++) {
                out[1 + c] = -2 * variance * product(x, y, c) / scales[c];
                out[1 + scales.length + c] = variance * (2 * centre[c] - x[c] - y[c]) / (scales[c] * scales[c]);
            }
        }

        private double product(double[] x, double[] y, int c) {
            return (x[c] - centre[c]) * (y[c] - centre[c]) / (scales[c] * scales[c]);
        }
    }
}
