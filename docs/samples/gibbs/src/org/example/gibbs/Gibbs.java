package org.example.gibbs;

import java.util.List;

import org.fieldfuse.covariance.Covariance;
import org.fieldfuse.covariance.CovarianceFamily;
import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.ParameterValues;

/** Gibbs's non-stationary covariance: a squared exponential whose length-scale differs either side of a centre. */
public final class Gibbs implements CovarianceFamily {
    @Override
    public String id() {
        return "gibbs";
    }

    @Override
    public String description() {
        return "Smooth, with a length-scale that grows or shrinks along each input";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.variance("variance"), Parameter.length("scale"), Parameter.position("centre"),
                Parameter.number("growth", 0, -3, 3));
    }

    @Override
    public Covariance create(ParameterValues values) {
        double variance = values.get("variance");
        double growth = values.get("growth");
        double[] scale = values.perCoordinate("scale");
        double[] centre = values.perCoordinate("centre");
        return (x, y) -> {
            double product = variance;
            for (int c = 0; c < x.length; c++) {
                double a = scale[c] * Math.exp(growth * Math.tanh((x[c] - centre[c]) / (4 * scale[c])));
                double b = scale[c] * Math.exp(growth * Math.tanh((y[c] - centre[c]) / (4 * scale[c])));
                double squares = a * a + b * b;
                product *= Math.sqrt(2 * a * b / squares) * Math.exp(-(x[c] - y[c]) * (x[c] - y[c]) / squares);
            }
            return product;
        };
    }
}
