package org.fieldfuse.covariance.internal.families;

import java.util.List;

import org.fieldfuse.covariance.Covariance;
import org.fieldfuse.covariance.CovarianceFamily;
import org.fieldfuse.covariance.DifferentiableCovariance;
import org.fieldfuse.covariance.LipschitzCovariance;
import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.ParameterValues;

/** σ² exp(−2 Σ sin²(π Δ/period) / smoothness²). */
public final class Periodic implements CovarianceFamily {
    @Override
    public String id() {
        return "periodic";
    }

    @Override
    public String description() {
        return "Periodic: repeats exactly, as a tide or a season does";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Stationary.VARIANCE, Parameter.length("period"), Parameter.number("smoothness", 1, 0.01, 100));
    }

    @Override
    public Covariance create(ParameterValues values) {
        return new Wave(values.get("variance"), values.perCoordinate("period"), values.get("smoothness"));
    }

    private record Wave(double variance, double[] periods, double smoothness)
            implements DifferentiableCovariance, LipschitzCovariance {
        /**
         * It is σ² exp(−r²/2) with r = 2 ‖sin(π Δ/period)‖ / smoothness, and r grows no faster than in these scales.
         */
        @Override
        public double constant() {
            return variance * Math.exp(-0.5);
        }

        @Override
        public double scale(int coordinate) {
            return periods[coordinate] * smoothness / (2 * Math.PI);
        }

        @Override
        public double value(double[] x, double[] y) {
            return variance * FastExp.at(exponent(x, y));
        }

        @Override
        public void gradient(double[] x, double[] y, double[] out) {
            double exponent = exponent(x, y);
            out[0] = FastExp.at(exponent);
            double k = variance * out[0];
            for (int c = 0; c < periods.length; c++) {
                double angle = 2 * Math.PI * (x[c] - y[c]) / periods[c];
                out[c + 1] = k * Math.sin(angle) * angle / (periods[c] * smoothness * smoothness);
            }
            out[periods.length + 1] = 2 * k * exponent / smoothness;
        }

        private double exponent(double[] x, double[] y) {
            double sum = 0;
            for (int c = 0; c < periods.length; c++) {
                double sine = Math.sin(Math.PI * (x[c] - y[c]) / periods[c]);
                sum += sine * sine;
            }
            return 2 * sum / (smoothness * smoothness);
        }
    }
}
