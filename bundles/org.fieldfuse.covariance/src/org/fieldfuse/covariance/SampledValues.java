package org.fieldfuse.covariance;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Seeded parameter values of order one, for testing a family.
 *
 * @param parameters in the order of a gradient: those with a value for each input are there once for each coordinate
 */
record SampledValues(int coordinates, List<Parameter> parameters, double[] numbers) implements ParameterValues {
    private static final double RELATIVE_STEP = 1e-5;

    /** The starts in the first round, and values around them later. */
    static SampledValues of(CovarianceFamily family, int coordinates, int round, Random random) {
        List<Parameter> parameters = family.parameters().stream()
                .flatMap(parameter -> Collections.nCopies(parameter.isPerInput() ? coordinates : 1, parameter).stream())
                .toList();
        return new SampledValues(coordinates, parameters, parameters.stream().mapToDouble(parameter -> {
            double shift = round == 0 ? 0 : 2 * random.nextDouble() - 1;
            return clamp(parameter, parameter.lower() > 0 ? parameter.start() * Math.exp(shift)
                    : parameter.start() + shift * Math.min(1, (parameter.upper() - parameter.lower()) / 4));
        }).toArray());
    }

    /** With one number a small step up (1) or down (-1), for finite differences. */
    SampledValues stepped(int index, int direction) {
        Parameter parameter = parameters.get(index);
        double[] changed = numbers.clone();
        double size = parameter.lower() > 0 ? numbers[index] : Math.max(Math.abs(numbers[index]), 1);
        changed[index] = clamp(parameter, numbers[index] + direction * RELATIVE_STEP * size);
        return new SampledValues(coordinates, parameters, changed);
    }

    @Override
    public double get(String name) {
        return find(name, false)[0];
    }

    @Override
    public double[] perCoordinate(String name) {
        return find(name, true);
    }

    /** As in an expression: "variance=1,scale=2:3". */
    String describe() {
        return parameters.stream().distinct().map(parameter -> parameter.name() + "="
                + Arrays.stream(find(parameter.name(), parameter.isPerInput())).mapToObj(SampledValues::brief)
                        .collect(Collectors.joining(":"))).collect(Collectors.joining(","));
    }

    static String brief(double value) {
        return String.format(Locale.ROOT, "%.4g", value);
    }

    private double[] find(String name, boolean perInput) {
        double[] found = IntStream.range(0, numbers.length)
                .filter(p -> parameters.get(p).name().equals(name) && parameters.get(p).isPerInput() == perInput)
                .mapToDouble(p -> numbers[p]).toArray();
        if (found.length == 0) {
            throw new IllegalArgumentException("it declares no such parameter as '" + name + "'.");
        }
        return found;
    }

    private static double clamp(Parameter parameter, double value) {
        return Math.max(parameter.lower(), Math.min(parameter.upper(), value));
    }
}
