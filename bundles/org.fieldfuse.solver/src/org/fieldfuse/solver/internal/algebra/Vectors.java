package org.fieldfuse.solver.internal.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on plain arrays. */
public final class Vectors {
    private Vectors() {
    }

    public static double dot(double[] a, double[] b) {
        return dot(a, 0, b, 0, a.length);
    }

    /** Four running sums, because the JIT compiler may not reorder one. */
    public static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            s0 += a[fromA + i] * b[fromB + i];
            s1 += a[fromA + i + 1] * b[fromB + i + 1];
            s2 += a[fromA + i + 2] * b[fromB + i + 2];
            s3 += a[fromA + i + 3] * b[fromB + i + 3];
        }
        for (; i < length; i++) {
            s0 += a[fromA + i] * b[fromB + i];
        }
        return s0 + s1 + s2 + s3;
    }

    public static double[] plus(double[] a, double[] b) {
        return of(a.length, i -> a[i] + b[i]);
    }

    public static double[] minus(double[] a, double[] b) {
        return of(a.length, i -> a[i] - b[i]);
    }

    /** y += weight × x. */
    public static void addMultiple(double[] y, double weight, double[] x) {
        for (int i = 0; i < y.length; i++) {
            y[i] += weight * x[i];
        }
    }

    public static double[] of(int length, IntToDoubleFunction entry) {
        double[] vector = new double[length];
        Arrays.setAll(vector, entry);
        return vector;
    }

    public static double[] select(double[] values, int[] indices) {
        double[] selected = new double[indices.length];
        for (int i = 0; i < indices.length; i++) {
            selected[i] = values[indices[i]];
        }
        return selected;
    }

    /** One after another. */
    public static double[] join(List<double[]> parts) {
        double[] whole = new double[parts.stream().mapToInt(part -> part.length).sum()];
        int at = 0;
        for (double[] part : parts) {
            System.arraycopy(part, 0, whole, at, part.length);
            at += part.length;
        }
        return whole;
    }

    /** The mean squared difference from the mean. */
    public static double variance(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).average().orElse(0);
    }

    /** Of one value at least. Between two values it is interpolated. */
    public static double quantile(double[] values, double share) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double rank = share * (sorted.length - 1);
        int below = (int) rank;
        return rank == below ? sorted[below] : sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
    }

    public static double median(double[] values) {
        return quantile(values, 0.5);
    }

    /** The index of the first largest entry. */
    public static int argMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }
}
