package org.fieldfuse.solver.internal.encoding;

import java.util.BitSet;

import org.fieldfuse.solver.internal.protocol.InvalidMessageException;

/** Reads what a {@link BitWriter} wrote. */
final class BitReader {
    private final BitSet bits;
    private final long length;
    private int position;

    BitReader(byte[] bytes) {
        bits = BitSet.valueOf(bytes);
        length = (long) Byte.SIZE * bytes.length;
    }

    long bits(int count) {
        InvalidMessageException.unless(position + count <= length, "its summary ends too soon");
        long value = 0;
        for (int bit = 0; bit < count; bit++) {
            value = value << 1 | (bits.get(position++) ? 1 : 0);
        }
        return value;
    }

    double real() {
        return Double.longBitsToDouble(bits(Long.SIZE));
    }

    long unsigned(int order) {
        int zeros = bits.nextSetBit(position) - position;
        InvalidMessageException.unless(zeros >= 0 && zeros + order < Long.SIZE - 2, "a number is out of range");
        position += zeros;
        return bits(zeros + order + 1) - (1L << order);
    }

    long signed(int order) {
        long value = unsigned(order);
        return value >>> 1 ^ -(value & 1);
    }
}
