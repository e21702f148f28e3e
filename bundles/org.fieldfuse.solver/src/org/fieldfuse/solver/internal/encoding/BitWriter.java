package org.fieldfuse.solver.internal.encoding;

import java.util.Arrays;
import java.util.BitSet;

/** Packs whole numbers into as few bits as their expected sizes allow. */
final class BitWriter {
    private final BitSet bits = new BitSet();
    private int length;

    /** The lowest {@code count} bits of a number, the highest of them first. */
    void bits(long value, int count) {
        for (int bit = count - 1; bit >= 0; bit--) {
            bits.set(length++, (value >>> bit & 1) == 1);
        }
    }

    void real(double value) {
        bits(Double.doubleToLongBits(value), Long.SIZE);
    }

    /** The exponential Golomb code of this order, which is shortest for numbers near 2 to its power. */
    void unsigned(long value, int order) {
        long shifted = value + (1L << order);
        int width = Long.SIZE - Long.numberOfLeadingZeros(shifted);
        length += width - 1 - order;
        bits(shifted, width);
    }

    /** 0, −1, 1, −2 and so on are written as 0, 1, 2, 3. */
    void signed(long value, int order) {
        unsigned(value << 1 ^ value >> Long.SIZE - 1, order);
    }

    byte[] bytes() {
        return Arrays.copyOf(bits.toByteArray(), (length + Byte.SIZE - 1) / Byte.SIZE);
    }
}
