package org.fieldfuse.solver.internal.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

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
    private static final double MOST_STRETCH = 1000;
    /** The prior for up to so many readings. Lengths are shares of their extent, and the noise of their variance. */
    private static final int FEW = 60;
    private static final double USUAL_LENGTH = 0.3;
    private static final double USUAL_NOISE = 0.05;
    /** The prior's sds of their logarithms. */
    private static final double LENGTH_SPREAD = 1.2;
    private static final double NOISE_SPREAD = 2;

    private final CovarianceModel model;
    private final double[] given;
    private final List<Dimension> dimensions = new ArrayList<>();
    private final int readings;
    /** The dimension that multiplies slots which others have set, or -1. It is the last. */
    private final int stretch;

    /** One free parameter: its value is {@code origin + unit × x}, or {@code unit × exp(x)} if it is logarithmic. */
    private record Dimension(int[] slots, String label, boolean logarithmic, double origin, double unit, double lower,
            double upper) {
        double value(double x) {
            return logarithmic ? unit * Math.exp(x) : origin + unit * x;
        }

        double position(double value) {
            return Math.max(lower, Math.min(upper, logarithmic ? Math.log(value / unit) : (value - origin) / unit));
        }
    }

    /**
     * Lists the free parameters.
     *
     * @param noise NaN if it is to be learned
     * @param stretched an input whose shared scales are all stretched by one more factor, with one tilt; or -1
     */
    SearchSpace(CovarianceModel model, double noise, DataScales data, int stretched) {
        this.model = model;
        this.readings = data.readings();
        given = Arrays.copyOf(model.given(), model.slots().size() + 1);
        given[given.length - 1] = noise;
        for (int s = 0; s < model.slots().size(); s++) {
            int leader = s;
            if (model.slots().get(s).isFree() && leader(s, stretched) == s) {
                dimensions.add(dimension(IntStream.range(s, model.slots().size())
                        .filter(other -> leader(other, stretched) == leader).toArray(), data));
            }
        }
        if (Double.isNaN(noise)) {
            dimensions.add(positive(new int[] {given.length - 1}, "the noise", data.variance(), 1e-6, 10));
        }
        stretch = stretched < 0 ? -1 : dimensions.size();
        if (stretched >= 0) {
            dimensions.add(positive(IntStream.range(0, model.slots().size())
                    .filter(s -> model.slots().get(s).input() == stretched).toArray(), "the stretch", 1,
                    1 / MOST_STRETCH, MOST_STRETCH));
        }
    }

    private int leader(int slot, int stretched) {
        IntPredicate isTilt = s -> stretched >= 0 && model.slots().get(s).parameter().name().equals("tilt");
        return isTilt.test(slot) ? IntStream.rangeClosed(0, slot).filter(isTilt).findFirst().orElseThrow()
                : model.slots().get(slot).leader();
    }

    private Dimension dimension(int[] index, DataScales data) {
        CovarianceModel.Slot slot = model.slots().get(index[0]);
        Parameter parameter = slot.parameter();
        return switch (parameter.kind()) {
            case VARIANCE -> positive(index, slot.label(), data.variance(), 1e-6, 1e3);
            case LENGTH -> positive(index, slot.label(), Arrays.stream(index)
                    .mapToDouble(s -> data.extent()[model.slots().get(s).input()]).max().orElseThrow(), 1e-5, 1e2);
            case POSITION -> new Dimension(index, slot.label(), false, data.centre()[slot.input()],
                    data.extent()[slot.input()] / 4, -6, 6);
            case NUMBER -> parameter.lower() > 0
                    ? positive(index, slot.label(), 1, parameter.lower(), parameter.upper())
                    : new Dimension(index, slot.label(), false, parameter.lower(),
                            (parameter.upper() - parameter.lower()) / 10, 0, 10);
        };
    }

    private static Dimension positive(int[] slots, String label, double unit, double least, double most) {
        return new Dimension(slots, label, true, 0, unit, Math.log(least), Math.log(most));
    }

    int size() {
        return dimensions.size();
    }

    /** The whole parameter vector at a position. */
    double[] parameters(double[] x) {
        double[] parameters = given.clone();
        for (int i = 0; i < x.length; i++) {
            double value = dimensions.get(i).value(x[i]);
            if (slot(i) < model.slots().size()) {
                Parameter parameter = model.slots().get(slot(i)).parameter();
                value = Math.max(parameter.lower(), Math.min(parameter.upper(), value));
            }
            for (int slot : slots(i)) {
                parameters[slot] = i == stretch ? parameters[slot] * value : value;
            }
        }
        return parameters;
    }

    /** The position of a whole parameter vector. */
    double[] position(double[] parameters) {
        return Vectors.of(size(), i -> dimensions.get(i).position(parameters[slot(i)]
                / (i == stretch ? parameters[model.slots().get(slot(i)).leader()] : 1)));
    }

    /** Whether the noise and one variance of each term are free, so that all can be scaled together. */
    boolean hasFreeSize() {
        return IntStream.range(0, size()).filter(this::isVariance).map(i -> slot(i) == given.length - 1 ? -1
                : model.slots().get(slot(i)).term()).boxed().sorted().toList()
                .equals(IntStream.range(-1, model.termCount()).boxed().toList());
    }

    /** With every free variance multiplied by a factor. */
    double[] resized(double[] x, double factor) {
        return clamp(Vectors.of(size(), i -> x[i] + (isVariance(i) ? Math.log(factor) : 0)));
    }

    private boolean isVariance(int i) {
        return slot(i) == given.length - 1 || model.slots().get(slot(i)).parameter().kind() == Parameter.Kind.VARIANCE;
    }

    /** The slots that share a dimension. */
    int[] slots(int i) {
        return dimensions.get(i).slots();
    }

    private int slot(int i) {
        return slots(i)[0];
    }

    /** The derivative by a dimension's position, from those by the slots at some parameters. */
    double gather(int i, double[] parameters, IntToDoubleFunction bySlot) {
        Dimension dimension = dimensions.get(i);
        return Arrays.stream(slots(i)).mapToDouble(slot -> bySlot.applyAsDouble(slot)
                * (dimension.logarithmic() ? parameters[slot] : dimension.unit())).sum();
    }

    /**
     * How far a position lies from the usual, in sds of a vague prior. Few readings are often likeliest with no noise
     * or no correlation, and this keeps them from saying so. Many readings need no such help.
     */
    double oddness(int i, double[] x) {
        return vagueness(i) * (x[i] - Math.log(slot(i) == given.length - 1 ? USUAL_NOISE : USUAL_LENGTH));
    }

    /** The derivative of {@link #oddness}. */
    double vagueness(int i) {
        return readings > FEW || i == stretch ? 0 : slot(i) == given.length - 1 ? 1 / NOISE_SPREAD
                : model.slots().get(slot(i)).parameter().name().equals("scale") ? 1 / LENGTH_SPREAD : 0;
    }

    double[] clamp(double[] x) {
        return Vectors.of(size(), i -> Math.max(dimensions.get(i).lower(), Math.min(dimensions.get(i).upper(), x[i])));
    }

    /** Whether a move in this direction would leave the bounds at once. */
    boolean isBlocked(int i, double[] x, double direction) {
        return direction < 0 ? x[i] <= dimensions.get(i).lower() : x[i] >= dimensions.get(i).upper();
    }

    /**
     * A warning for each parameter that lies on a bound. Of a covariance that {@code isChosen} for the user, only a
     * lone term's variance or scale at its least is worth one: anywhere else a bound merely stands for a simpler model.
     * So does a noise at its least, which clean gridded data have.
     */
    List<String> onBounds(double[] x, boolean isChosen) {
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < size(); i++) {
            Dimension d = dimensions.get(i);
            boolean matters = !isChosen || x[i] < d.lower() + ON_BOUND && model.termCount() == 1
                    && slot(i) < model.slots().size()
                    && model.slots().get(slot(i)).parameter().kind() != Parameter.Kind.NUMBER;
            boolean isNoiseless = slot(i) == given.length - 1 && x[i] < d.lower() + ON_BOUND;
            if (matters && !isNoiseless && (x[i] < d.lower() + ON_BOUND || x[i] > d.upper() - ON_BOUND)) {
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
        double finest = -Math.log(Math.max(4, readings)) / model.layout().select(List.of()).length;
        return clamp(Vectors.of(size(), i -> {
            if (i == stretch || slot(i) == given.length - 1) {
                return i == stretch ? 0 : Math.log(noiseShare);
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
