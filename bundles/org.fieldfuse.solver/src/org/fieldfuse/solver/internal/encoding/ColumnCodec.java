package org.fieldfuse.solver.internal.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.summary.ColumnSummary;
import org.fieldfuse.solver.internal.summary.LocalSummary;

/**
 * The further columns of a summary as bits. Γ is far larger than what the field leaves of it, which is all that counts.
 * So that rest is written, and each column's field, and the reader works Γ and ν out from its own rounded Ψ.
 */
final class ColumnCodec {

    private static final int ORDER_BITS = 6;
    private static final int MOST_COLUMNS = 5000;

    /** Below this precision every bit is written. */
    private static final double FINE = 1e-6;

    private ColumnCodec() {
    }

    /** The reader will have the summary of the readings as it is {@code read}, and not as it is {@code true}. */
    static void write(ColumnSummary columns, LocalSummary exact, LocalSummary read, double precision, BitWriter out) {
        boolean isFine = precision < FINE;
        out.unsigned(columns.size(), 1);
        out.real(isFine ? 0 : precision);
        Arrays.stream(columns.keys()).forEach(key -> out.signed(key, 0));
        Cholesky g = Cholesky.ofIdentityPlus(exact.psi());
        Matrix lower = Cholesky.ofIdentityPlus(read.psi()).lower();
        for (double[] nu : columns.nu()) {
            double[] whitened = lower.transposeTimes(g.solve(nu));
            if (isFine) {
                Arrays.stream(whitened).forEach(out::real);
            } else {
                write(Arrays.stream(whitened).mapToLong(value -> Math.round(value / precision)).toArray(), out);
            }
        }
        double[][] unexplained = columns.unexplained(exact);
        IntStream.range(0, unexplained.length).forEach(a -> Arrays.stream(unexplained[a], 0, a + 1).forEach(value ->
                out.bits(isFine ? Double.doubleToLongBits(value) : Float.floatToIntBits((float) value),
                        isFine ? Long.SIZE : Integer.SIZE)));
    }

    static ColumnSummary read(LocalSummary summary, BitReader in) {
        long size = in.unsigned(1);
        double step = in.real();
        InvalidMessageException.unless(size <= MOST_COLUMNS && step >= 0 && step < 1, "its columns cannot be");
        int[] keys = IntStream.range(0, (int) size).map(c -> (int) in.signed(0)).toArray();
        InvalidMessageException.unless(Arrays.stream(keys).distinct().count() == size, "it has a column twice");
        Cholesky g = Cholesky.ofIdentityPlus(summary.psi());
        List<double[]> whitened = new ArrayList<>(List.of(g.whiten(summary.nu())));
        for (int c = 0; c < size; c++) {
            int order = step == 0 ? 0 : (int) in.bits(ORDER_BITS);
            whitened.add(Vectors.of(summary.nu().length, s -> step == 0 ? in.real() : step * in.signed(order)));
        }
        List<double[]> rows = IntStream.rangeClosed(0, keys.length).mapToObj(a -> Vectors.of(a + 1,
                b -> step == 0 ? in.real() : Float.intBitsToFloat((int) in.bits(Integer.SIZE)))).toList();
        return ColumnSummary.of(keys, g, whitened, IntStream.range(0, rows.size()).mapToObj(a -> Vectors.of(rows.size(),
                b -> rows.get(Math.max(a, b))[Math.min(a, b)])).toArray(double[][]::new));
    }

    private static void write(long[] steps, BitWriter out) {
        int order = (int) Math.round(Arrays.stream(steps).map(Math::abs)
                .map(size -> Long.SIZE - Long.numberOfLeadingZeros(size)).average().orElseThrow());
        out.bits(order, ORDER_BITS);
        Arrays.stream(steps).forEach(value -> out.signed(value, order));
    }
}
