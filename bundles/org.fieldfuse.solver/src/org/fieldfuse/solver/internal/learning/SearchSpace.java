package org.fieldfuse.solver.internal.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * The free parameters as the optimiser sees them: logarithms where they are positive, and all relative to the data, so
 * that nothing depends on units or origins.
 */
final class SearchSpace {
    private static final double ON_BOUND = 0.05;

    private final CovarianceModel model;
    private final double[] given;
    private final List<Dimension> dimensions = new ArrayList<>();
    private final int readings;

    /** One free parameter: its value is {@code origin + unit × x}, or {@code unit × exp(x)} if it is logarithmic. */
    private record Dimension(int slot, String label, boolean logarithmic, double origin, double unit, double lower,
            double upper) {
        double value(double x) {
            return logarithmic ? unit * Math.exp(x) : origin + unit * x;
        }

        double position(double value) {
            return Math.max(lower, Math.min(upper, logarithmic ? Math.log(value / unit) : (value - origin) / unit));
        }
    }

    /** The {@code noise} is NaN if it is to be learned. */
    SearchSpace(CovarianceModel model, double noise, DataScales data) {
        this.model = model;
        this.readings = data.readings();
        given = Arrays.copyOf(model.given(), model.slots().size() + 1);
        given[given.length - 1] = noise;
        for (int s = 0; s < model.slots().size(); s++) {
            if (model.slots().get(s).isFree()) {
                dimensions.add(dimension(s, model.slots().get(s), data));
            }
        }
        if (Double.isNaN(noise)) {
            dimensions.add(positive(given.length - 1, "the noise", data.variance(), 1e-6, 10));
        }
    }

    private static Dimension dimension(int index, CovarianceModel.Slot slot, DataScales data) {
        Parameter parameter = slot.parameter();
        return switch (parameter.kind()) {
            case VARIANCE -> positive(index, slot.label(), data.variance(), 1e-6, 1e3);
            case LENGTH -> positive(index, slot.label(), data.extent()[slot.input()], 1e-5, 1e2);
            case POSITION -> new Dimension(index, slot.label(), false, data.centre()[slot.input()],
                    data.extent()[slot.input()] / 4, -6, 6);
            case NUMBER -> parameter.lower() > 0
                    ? positive(index, slot.label(), 1, parameter.lower(), parameter.upper())
                    : new Dimension(index, slot.label(), false, parameter.lower(),
                            (parameter.upper() - parameter.lower()) / 10, 0, 10);
        };
    }

    private static Dimension positive(int slot, String label, double unit, double least, double most) {
        return new Dimension(slot, label, true, 0, unit, Math.log(least), Math.log(most));
    }

    int size() {
        return dimensions.size();
    }

    /** The whole parameter vector at a position. */
    double[] parameters(double[] x) {
        double[] parameters = given.clone();
        for (int i = 0; i < x.length; i++) {
            int slot = dimensions.get(i).slot();
            parameters[slot] = dimensions.get(i).value(x[i]);
            if (slot < model.slots().size()) {
                Parameter parameter = model.slots().get(slot).parameter();
                parameters[slot] = Math.max(parameter.lower(), Math.min(parameter.upper(), parameters[slot]));
            }
        }
        return parameters;
    }

    /** The position of a whole parameter vector. */
    double[] position(double[] parameters) {
        return Vectors.of(size(), i -> dimensions.get(i).position(parameters[slot(i)]));
    }

    int slot(int i) {
        return dimensions.get(i).slot();
    }

    /** The derivative of a parameter by its position. */
    double stretch(int i, double[] x) {
        return dimensions.get(i).logarithmic() ? dimensions.get(i).value(x[i]) : dimensions.get(i).unit();
    }

    double[] clamp(double[] x) {
        return Vectors.of(size(), i -> Math.max(dimensions.get(i).lower(), Math.min(dimensions.get(i).upper(), x[i])));
    }

    /** Whether a move in this direction would leave the bounds at once. */
    boolean isBlocked(int i, double[] x, double direction) {
        return direction < 0 ? x[i] <= dimensions.get(i).lower() : x[i] >= dimensions.get(i).upper();
    }

    /** A warning for each parameter that lies on a bound. */
    List<String> onBounds(double[] x) {
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < size(); i++) {
            Dimension d = dimensions.get(i);
            if (x[i] < d.lower() + ON_BOUND || x[i] > d.upper() - ON_BOUND) {
                warnings.add("Learning ended with " + d.label() + " on its " + (x[i] < d.lower() + ON_BOUND ? "lower"
                        : "upper") + " bound, " + Numbers.brief(d.value(x[i]))
                        + ". The readings do not settle it; give its value if you know it.");
            }
        }
        return warnings;
    }

    /**
     * A start. The terms of a sum share the variance, and take lengths from fine to coarse.
     *
     * @param coarseness from 0, for lengths near the readings' spacing, to 1, for lengths near their extent
     * @param noiseShare the noise as a share of the variance
     */
    double[] start(double coarseness, double noiseShare) {
        int terms = model.termCount();
        double finest = -Math.log(Math.max(4, readings)) / model.layout().inputs().size();
        return clamp(Vectors.of(size(), i -> {
            if (slot(i) == given.length - 1) {
                return Math.log(noiseShare);
            }
            CovarianceModel.Slot slot = model.slots().get(slot(i));
            return switch (slot.parameter().kind()) {
                case VARIANCE -> -Math.log(terms);
                case LENGTH -> finest * (1 - (slot.term() + coarseness) / terms);
                case POSITION -> 0;
                case NUMBER -> dimensions.get(i).position(slot.parameter().start());
            };
        }));
    }
}
