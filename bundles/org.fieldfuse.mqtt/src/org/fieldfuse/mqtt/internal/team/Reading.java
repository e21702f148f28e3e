package org.fieldfuse.mqtt.internal.team;

import java.util.Arrays;
import java.util.stream.DoubleStream;

import org.fieldfuse.solver.internal.gp.Readings;

/**
 * One reading as an agent takes it, in the modelled units.
 *
 * @param sequence the number that its source gave it, or {@link #UNNUMBERED}
 */
public record Reading(double[] place, double value, double noise, long sequence) {
    public static final long UNNUMBERED = -1;

    public static Reading of(Readings readings, int row) {
        return new Reading(readings.points().point(row), readings.values()[row], readings.ownNoise(row), UNNUMBERED);
    }

    /** The hash of some readings, extended by this one. */
    long hashAfter(long earlier) {
        return DoubleStream.concat(Arrays.stream(place), DoubleStream.of(value, noise))
                .mapToLong(Double::doubleToLongBits)
                .reduce(earlier, (hash, bits) -> Long.rotateLeft((hash ^ bits) * 0x9E3779B97F4A7C15L, 29) + 1);
    }
}
