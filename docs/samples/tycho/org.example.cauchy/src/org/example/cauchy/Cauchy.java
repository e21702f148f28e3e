package org.example.cauchy;

import java.util.List;

import org.fieldfuse.covariance.Covariance;
import org.fieldfuse.covariance.CovarianceFamily;
import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.ParameterValues;
import org.fieldfuse.covariance.RadialCovariance;

/** The Cauchy covariance σ² / (1 + r²). */
public final class Cauchy implements CovarianceFamily {
    @Override
    public String id() {
        return "cauchy";
    }

    @Override
    public String description() {
        return "Smooth, with correlations that reach far";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.variance("variance"), Parameter.length("scale"));
    }

    @Override
    public Covariance create(ParameterValues values) {
        return new Instance(values.get("variance"), values.perCoordinate("scale"));
    }

    private record Instance(double variance, double[] scales) implements RadialCovariance {
        @Override
        public double value(double[] x, double[] y) {
            double squared = 0;
            for (int c = 0; c < x.length; c++) {
                double step = (x[c] - y[c]) / scales[c];
                squared += step * step;
            }
            return variance / (1 + squared);
        }

        @Override
        public double scale(int coordinate) {
            return scales[coordinate];
        }

        /** 1 / (1 + r²) falls fastest at r = 1 / √3. */
        @Override
        public double slope() {
            return 3 * Math.sqrt(3) / 8;
        }
    }
}
