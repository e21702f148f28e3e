package org.fieldfuse.covariance.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.Covariance;
import org.fieldfuse.covariance.DifferentiableCovariance;
import org.fieldfuse.covariance.Parameter;
import org.fieldfuse.covariance.ParameterValues;
import org.fieldfuse.covariance.internal.CovarianceModel.BoundFactor;
import org.fieldfuse.covariance.internal.Families.Installed;

/** One family's covariance on its own inputs. A plug-in's failure is caught here, and reported with its bundle. */
final class KernelFactor {
    private static final double RELATIVE_STEP = 1e-5;

    private final Installed family;
    private final int[] coordinates;
    /** The family's parameters, one for each coordinate where it has one for each input, and their slots. */
    private final List<Parameter> parameters = new ArrayList<>();
    private final int[] slots;
    private final double[] values;
    private final Covariance covariance;

    KernelFactor(BoundFactor factor, Layout layout, double[] vector) {
        family = factor.family();
        coordinates = layout.coordinatesOf(factor.inputs());
        IntStream.Builder places = IntStream.builder();
        int slot = factor.firstSlot();
        for (Parameter parameter : family.parameters()) {
            for (int input : parameter.isPerInput() ? factor.inputs() : new int[] {-1}) {
                for (int copy = input < 0 ? 1 : layout.coordinatesOf(input).length; copy > 0; copy--) {
                    parameters.add(parameter);
                    places.add(slot);
                }
                slot++;
            }
        }
        slots = places.build().toArray();
        values = Arrays.stream(slots).mapToDouble(s -> vector[s]).toArray();
        covariance = create(values);
    }

    String label() {
        return family.label();
    }

    Covariance covariance() {
        return covariance;
    }

    int[] coordinates() {
        return coordinates;
    }

    /** For each derivative that {@link #differentiate} writes, the slot that it adds to. */
    int[] slots() {
        return slots;
    }

    double value(double[] x, double[] y) {
        double value;
        try {
            value = covariance.value(select(x), select(y));
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw failure("threw " + e, e);
        }
        if (!Double.isFinite(value)) {
            throw notFinite(value, x, y);
        }
        return value;
    }

    void values(double[] x, double[][] points, int from, int to, double[] out) {
        evaluate(covariance, x, points, from, to, out);
    }

    /** A routine for the derivatives by this factor's parameters: the family's own, or central differences. */
    Derivatives differentiate() {
        if (covariance instanceof DifferentiableCovariance own) {
            return (x, points, from, to, out) -> guard(() -> own.gradients(select(x), select(points), from, to, out));
        }
        return differences();
    }

    private Derivatives differences() {
        double[][] ends = new double[values.length][];
        Covariance[][] shifted = new Covariance[values.length][2];
        for (int p = 0; p < values.length; p++) {
            Parameter parameter = parameters.get(p);
            double step = RELATIVE_STEP * (parameter.lower() > 0 ? values[p] : Math.max(Math.abs(values[p]), 1));
            ends[p] = new double[] {Math.max(values[p] - step, parameter.lower()),
                Math.min(values[p] + step, parameter.upper())};
            for (int side = 0; side < 2; side++) {
                double[] changed = values.clone();
                changed[p] = ends[p][side];
                shifted[p][side] = create(changed);
            }
        }
        return (x, points, from, to, out) -> {
            double[] below = new double[to];
            for (int p = 0; p < out.length; p++) {
                evaluate(shifted[p][0], x, points, from, to, below);
                evaluate(shifted[p][1], x, points, from, to, out[p]);
                for (int i = from; i < to; i++) {
                    out[p][i] = (out[p][i] - below[i]) / (ends[p][1] - ends[p][0]);
                }
            }
        };
    }

    private void evaluate(Covariance member, double[] x, double[][] points, int from, int to, double[] out) {
        guard(() -> member.values(select(x), select(points), from, to, out));
        if (!family.bundle().equals(Families.BUILT_IN)) {
            for (int i = from; i < to; i++) {
                if (!Double.isFinite(out[i])) {
                    int point = i;
                    throw notFinite(out[i], x, Arrays.stream(points).mapToDouble(c -> c[point]).toArray());
                }
            }
        }
    }

    private Covariance create(double[] numbers) {
        try {
            return Objects.requireNonNull(family.family().create(new Values(numbers)), "create returned null");
        } catch (IllegalArgumentException e) {
            throw failure("cannot be used: " + e.getMessage(), e);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw failure("threw " + e, e);
        }
    }

    private void guard(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw failure("threw " + e, e);
        }
    }

    private InputException notFinite(double value, double[] x, double[] y) {
        return failure("returned " + value + " between " + Arrays.toString(x) + " and " + Arrays.toString(y) + ".",
                null);
    }

    private InputException failure(String what, Throwable cause) {
        return new InputException("The covariance " + label() + " " + what, cause);
    }

    private double[] select(double[] point) {
        double[] selected = new double[coordinates.length];
        for (int c = 0; c < selected.length; c++) {
            selected[c] = point[coordinates[c]];
        }
        return selected;
    }

    private double[][] select(double[][] points) {
        double[][] selected = new double[coordinates.length][];
        for (int c = 0; c < selected.length; c++) {
            selected[c] = points[coordinates[c]];
        }
        return selected;
    }

    private final class Values implements ParameterValues {
        private final double[] numbers;

        Values(double[] numbers) {
            this.numbers = numbers;
        }

        @Override
        public int coordinates() {
            return coordinates.length;
        }

        @Override
        public double get(String name) {
            return find(name, false)[0];
        }

        @Override
        public double[] perCoordinate(String name) {
            return find(name, true);
        }

        private double[] find(String name, boolean perInput) {
            double[] found = IntStream.range(0, numbers.length)
                    .filter(p -> parameters.get(p).name().equals(name) && parameters.get(p).isPerInput() == perInput)
                    .mapToDouble(p -> numbers[p]).toArray();
            if (found.length == 0) {
                throw new IllegalArgumentException("it declares no parameter '" + name + "' with "
                        + (perInput ? "a value for each input." : "a single value."));
            }
            return found;
        }
    }
}
