package org.fieldfuse.mqtt.internal.state;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.LiveCheck;

/**
 * One reading as an agent takes it, in the modelled units.
 *
 * @param sequence the number that its source gave it, or {@link #UNNUMBERED}
 * @param where its file and line, for messages
 * @param covariates as the solver takes them, with NaN for one that is lacking
 * @param fault why it cannot be a reading, if its feed can tell
 */
public record Reading(double[] place, double value, double noise, long sequence, String where, double[] covariates,
        Optional<Fault> fault) {
    public static final long UNNUMBERED = -1;
    /** The name of the column that numbers readings. */
    public static final String SEQUENCE = "seq";

    private static final double LAST_SEQUENCE = 0x1p53;

    /** Stands for the logarithm of a value that has none. */
    private static final double NO_LOGARITHM = -1000;

    /** What is wrong with a reading, and its value as it was written. */
    public record Fault(double written, String reason) {
    }

    public Reading(double[] place, double value, double noise, long sequence, String where) {
        this(place, value, noise, sequence, where, new double[0], Optional.empty());
    }

    /** From a value as it is written. */
    public static Reading of(Deployment team, double[] place, double written, double noise, long sequence,
            String where) {
        double value = team.data().scale().modelled(written);
        if (!Double.isFinite(value)) {
            return new Reading(place, NO_LOGARITHM, noise, sequence, where).faulty(written, "which has no logarithm");
        }
        Reading reading = new Reading(place, value, noise, sequence, where);
        return LiveCheck.isFarBeyondLimits(team, written) ? reading.faulty(written, "far beyond the limits") : reading;
    }

    public Reading faulty(double written, String reason) {
        return new Reading(place, value, noise, sequence, where, covariates, Optional.of(new Fault(written, reason)));
    }

    public Reading with(double[] others) {
        return new Reading(place, value, noise, sequence, where, others, fault);
    }

    /** Its inputs, and then its covariates. */
    public double[] described() {
        return Vectors.join(List.of(place, covariates));
    }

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
