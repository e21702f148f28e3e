package org.fieldfuse.mqtt.internal.state;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * One reading as an agent takes it, in the modelled units.
 *
 * @param sequence the number that its source gave it, or {@link #UNNUMBERED}
 * @param where its file and line, for messages
 */
public record Reading(double[] place, double value, double noise, long sequence, String where) {
    public static final long UNNUMBERED = -1;
    /** The name of the column that numbers readings. */
    public static final String SEQUENCE = "seq";

    private static final double LAST_SEQUENCE = 0x1p53;

    public static boolean isSequence(double number) {
        return number >= 0 && number <= LAST_SEQUENCE && number % 1 == 0;
    }

    /** The hash of some readings, extended by this one. Stored states have these, so it must stay as it is. */
    long hashAfter(long earlier) {
        return DoubleStream.concat(Arrays.stream(place), DoubleStream.of(value, noise))
                .mapToLong(Double::doubleToLongBits)
                .reduce(earlier, (hash, bits) -> Long.rotateLeft((hash ^ bits) * 0x9E3779B97F4A7C15L, 29) + 1);
    }

    /** Of the reading with its number. The lowest bit is clear. */
    long hash() {
        return hashAfter(sequence * 0xC2B2AE3D27D4EB4FL) * 0x9E3779B97F4A7C15L & ~1L;
    }
}
