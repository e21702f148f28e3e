package org.fieldfuse.mqtt.internal.team;

import java.util.Arrays;
import java.util.stream.DoubleStream;

import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.study.internal.data.Dataset;

/**
 * One reading as an agent takes it, in the modelled units.
 *
 * @param sequence the number that its source gave it, or {@link #UNNUMBERED}
 * @param where its file and line, for messages
 */
public record Reading(double[] place, double value, double noise, long sequence, String where) {
    public static final long UNNUMBERED = -1;

    public static Reading of(Dataset data, int row) {
        Readings readings = data.readings();
        return new Reading(readings.points().point(row), readings.values()[row], readings.ownNoise(row), UNNUMBERED,
                data.origins().describe(1, row));
    }

    /** The hash of some readings, extended by this one. */
    long hashAfter(long earlier) {
        return DoubleStream.concat(Arrays.stream(place), DoubleStream.of(value, noise))
                .mapToLong(Double::doubleToLongBits)
                .reduce(earlier, (hash, bits) -> Long.rotateLeft((hash ^ bits) * 0x9E3779B97F4A7C15L, 29) + 1);
    }
}
