package org.fieldfuse.model;

import java.util.Arrays;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.Numbers;

/** A short, immutable list of finite numbers: a point, a shape or a sweep. It is stored with spaces between them. */
public final class Tuple {
    private final double[] values;

    private Tuple(double[] values) {
        this.values = values;
    }

    public static Tuple of(double... values) {
        return new Tuple(values.clone());
    }

    public static Tuple of(int... values) {
        return new Tuple(Arrays.stream(values).asDoubleStream().toArray());
    }

    /** Reads numbers separated by spaces, commas, colons or "x". EMF finds this method by its name. */
    public static Tuple valueOf(String text) {
        return new Tuple(Arrays.stream(text.strip().split("\\s*[,:x×]\\s*|\\s+", -1)).filter(part -> !text.isBlank())
                .mapToDouble(part -> Numbers.parse(part, "Each part of '" + text + "'")).toArray());
    }

    public int size() {
        return values.length;
    }

    public double get(int index) {
        return values[index];
    }

    public double[] doubles() {
        return values.clone();
    }

    public int[] ints() {
        return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
    }

    /** Whether there is a number, and all are whole and positive. */
    public boolean isCounts() {
        return values.length > 0 && Arrays.stream(values).allMatch(value -> value >= 1 && value == Math.rint(value));
    }

    public double product() {
        return Arrays.stream(values).reduce(1, (a, b) -> a * b);
    }

    /** The numbers with something else between them, such as "x". */
    public String join(String separator) {
        return Arrays.stream(values).mapToObj(Numbers::exact).collect(Collectors.joining(separator));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Tuple tuple && Arrays.equals(values, tuple.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return join(" ");
    }
}
