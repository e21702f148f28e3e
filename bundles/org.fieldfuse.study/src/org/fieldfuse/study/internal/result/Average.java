package org.fieldfuse.study.internal.result;

import java.util.Arrays;

/** A mean and its standard error, which is NaN for a single value. */
public record Average(double mean, double standardError) {
    public static Average of(double[] values) {
        double mean = Arrays.stream(values).average().orElse(Double.NaN);
        double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
        return new Average(mean, values.length < 2 ? Double.NaN
                : Math.sqrt(squares / (values.length - 1) / values.length));
    }
}
