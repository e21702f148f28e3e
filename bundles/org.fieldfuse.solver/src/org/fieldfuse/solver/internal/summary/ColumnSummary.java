package org.fieldfuse.solver.internal.summary;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * What a summary says of further {@link Columns} H beside its readings y. With r = R⁻¹[y, H], each column has its own
 * ν = Ar, and Γ = rᵀr. Like Ψ, both add over blocks.
 *
 * @param keys of the columns
 * @param nu by column
 * @param gram Γ, with y first
 */
public record ColumnSummary(int[] keys, double[][] nu, double[][] gram) {

    public static final ColumnSummary NONE = new ColumnSummary(new int[0], new double[0][], new double[1][1]);

    private static final double ROUNDING = 1e-10;

    /** From the whitened readings and columns of a block, and what gives a column's ν. */
    static ColumnSummary of(int[] keys, double[] readings, double[][] columns, UnaryOperator<double[]> summarise) {
        List<double[]> all = Stream.concat(Stream.of(readings), Arrays.stream(columns)).toList();
        return keys.length == 0 ? NONE : new ColumnSummary(keys, Arrays.stream(columns).map(summarise)
                .toArray(double[][]::new), products(all));
    }

    /** The inverse of {@link #unexplained}: from what the field leaves of Γ, and each ν whitened by I + Ψ. */
    public static ColumnSummary of(int[] keys, Cholesky g, List<double[]> whitened, double[][] unexplained) {
        double[][] gram = products(whitened);
        IntStream.range(0, gram.length).forEach(a -> Vectors.addMultiple(gram[a], 1, unexplained[a]));
        return new ColumnSummary(keys, whitened.stream().skip(1).map(g.lower()::times).toArray(double[][]::new), gram);
    }

    public int size() {
        return keys.length;
    }

    public ColumnSummary plus(ColumnSummary other) {
        return other.size() == 0 ? this : plus(1, other);
    }

    /** Without a part of it, and without the columns that only that part has. */
    public ColumnSummary minus(ColumnSummary part) {
        ColumnSummary rest = plus(-1, part);
        double[][] whole = plus(0, part).gram;
        return rest.select(IntStream.range(0, rest.size())
                .filter(c -> Math.abs(rest.gram[c + 1][c + 1]) > ROUNDING * whole[c + 1][c + 1])
                .map(c -> rest.keys[c]).toArray());
    }

    /** G = Γ − νᵀ(I + Ψ)⁻¹ν: the products of the columns under the whole covariance, with y first. */
    public double[][] unexplained(LocalSummary summary) {
        Cholesky g = Cholesky.ofIdentityPlus(summary.psi());
        double[][] explained = products(Stream.concat(Stream.of(summary.nu()), Arrays.stream(nu)).map(g::whiten)
                .toList());
        return IntStream.range(0, gram.length).mapToObj(a -> Vectors.minus(gram[a], explained[a]))
                .toArray(double[][]::new);
    }

    /** The summary of a combination of the readings, with this weight, and of the columns, with those of their keys. */
    public LocalSummary combined(LocalSummary summary, double weight, IntToDoubleFunction weights) {
        double[] sum = Vectors.of(summary.nu().length, s -> weight * summary.nu()[s]);
        IntStream.range(0, size()).forEach(c -> Vectors.addMultiple(sum, weights.applyAsDouble(keys[c]), nu[c]));
        return new LocalSummary(summary.support(), sum, summary.psi());
    }

    private ColumnSummary plus(double sign, ColumnSummary other) {
        int[] all = IntStream.concat(Arrays.stream(keys), Arrays.stream(other.keys)).distinct().sorted().toArray();
        int points = size() + other.size() == 0 ? 0 : (size() > 0 ? nu : other.nu)[0].length;
        ColumnSummary sum = new ColumnSummary(all, new double[all.length][points],
                new double[all.length + 1][all.length + 1]);
        sum.add(1, this);
        sum.add(sign, other);
        return sum;
    }

    private void add(double sign, ColumnSummary part) {
        int[] at = places(part.keys);
        for (int a = 0; a < at.length; a++) {
            if (a > 0) {
                Vectors.addMultiple(nu[at[a] - 1], sign, part.nu[a - 1]);
            }
            for (int b = 0; b < at.length; b++) {
                gram[at[a]][at[b]] += sign * part.gram[a][b];
            }
        }
    }

    private ColumnSummary select(int[] some) {
        int[] at = places(some);
        return new ColumnSummary(some, Arrays.stream(at).skip(1).mapToObj(c -> nu[c - 1]).toArray(double[][]::new),
                Arrays.stream(at).mapToObj(a -> Vectors.select(gram[a], at)).toArray(double[][]::new));
    }

    /** In Γ, of y and of some keys, where its own are sorted. */
    private int[] places(int[] some) {
        return IntStream.concat(IntStream.of(0), Arrays.stream(some).map(key -> 1 + Arrays.binarySearch(keys, key)))
                .toArray();
    }

    private static double[][] products(List<double[]> columns) {
        return columns.stream().map(a -> Vectors.of(columns.size(), b -> Vectors.dot(a, columns.get(b))))
                .toArray(double[][]::new);
    }
}
