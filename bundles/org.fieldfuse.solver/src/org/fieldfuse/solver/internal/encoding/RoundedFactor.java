package org.fieldfuse.solver.internal.encoding;

import java.util.Arrays;
import java.util.BitSet;

import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.PivotedCholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;

/**
 * A summary as the pseudo-readings that it is worth: Ψ = FFᵀ and ν = Fr, with F pivoted so that it is a trapezoid, and
 * both F and r rounded. Each pseudo-reading has unit noise, so an error of ε in what it says moves a map by about ε of
 * its sd.
 *
 * @param columns F in multiples of {@code step}
 * @param values r in multiples of {@code valueStep}
 */
record RoundedFactor(int size, int[] pivots, long[][] columns, float step, long[] values, float valueStep) {
    /** The root mean square of a rounding error is the step divided by this. */
    static final double ROUNDING = Math.sqrt(12);

    private static final int ORDER_BITS = 6;
    private static final int MOST_ORDER = 56;
    /** The weight of a row's latest entry in the guess of how large its next one is. */
    private static final double MEMORY = 0.35;

    static RoundedFactor of(PivotedCholesky root, double[] values, double step, double valueStep) {
        float entryUnit = (float) step;
        float valueUnit = (float) valueStep;
        return new RoundedFactor(root.factor().rows(), root.pivots(), Arrays.stream(root.factor().toColumns())
                .map(column -> rounded(column, entryUnit)).toArray(long[][]::new), entryUnit, rounded(values,
                valueUnit), valueUnit);
    }

    static RoundedFactor read(BitReader in, int size) {
        long rank = in.unsigned(0);
        InvalidMessageException.unless(rank <= size, "its summary's rank is out of range");
        RoundedFactor factor = new RoundedFactor(size, new int[(int) rank], new long[(int) rank][size],
                Float.intBitsToFloat((int) in.bits(Integer.SIZE)), new long[(int) rank],
                Float.intBitsToFloat((int) in.bits(Integer.SIZE)));
        Arrays.setAll(factor.pivots, j -> (int) in.bits(indexBits(size)));
        InvalidMessageException.unless(Arrays.stream(factor.pivots).filter(row -> row < size).distinct()
                .count() == rank,
                "its summary's pivots cannot be");
        factor.visit((numbers, index, order) -> numbers[index] = in.signed(order));
        return factor;
    }

    void write(BitWriter out) {
        out.unsigned(pivots.length, 0);
        out.bits(Float.floatToIntBits(step), Integer.SIZE);
        out.bits(Float.floatToIntBits(valueStep), Integer.SIZE);
        Arrays.stream(pivots).forEach(row -> out.bits(row, indexBits(size)));
        visit((numbers, index, order) -> out.signed(numbers[index], order));
    }

    LocalSummary summary(SupportSet support) {
        BitSet zero = new BitSet();
        Matrix f = Matrix.ofColumns(support.gp().engine().backend(), size, pivots.length, (j, column) -> {
            Arrays.setAll(column, i -> zero.get(i) ? 0 : (double) step * columns[j][i]);
            zero.set(pivots[j]);
        });
        return new LocalSummary(support, f.times(Vectors.of(values.length, j -> (double) valueStep * values[j])),
                f.outer());
    }

    /** Reads or writes one number. */
    @FunctionalInterface
    private interface Coder {
        void code(long[] numbers, int index, int order);
    }

    /** Goes through all numbers. The code of each is chosen from those before it, so that writer and reader agree. */
    private void visit(Coder coder) {
        double[] shares = Vectors.of(size, i -> MEMORY);
        BitSet done = new BitSet();
        double diagonal = 1 << ORDER_BITS;
        double value = diagonal;
        for (int j = 0; j < pivots.length; j++) {
            long[] column = columns[j];
            coder.code(column, pivots[j], order(2 * diagonal));
            diagonal = Math.max(1, Math.abs(column[pivots[j]]));
            done.set(pivots[j]);
            for (int i = done.nextClearBit(0); i < size; i = done.nextClearBit(i + 1)) {
                coder.code(column, i, order(shares[i] * diagonal));
                shares[i] += MEMORY * (Math.abs(column[i]) / diagonal - shares[i]);
            }
            coder.code(values, j, order(value));
            value = Math.abs(values[j]);
        }
    }

    private static int order(double expected) {
        return Math.max(0, Math.min(MOST_ORDER, Math.getExponent(expected)));
    }

    private static int indexBits(int size) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(size - 1);
    }

    private static long[] rounded(double[] numbers, double unit) {
        return Arrays.stream(numbers).mapToLong(number -> Math.round(number / unit)).toArray();
    }
}
