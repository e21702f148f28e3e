package org.fieldfuse.solver.internal.screening;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;

/**
 * Finds the stretches in which a receiver repeats its last place while the sensor moves on. A sensor that truly stops
 * reads one value with noise, and then goes on from where it stood. Here the values wander, and then the place jumps.
 */
public final class FrozenPlaces {
    private static final int SHORTEST = 6;
    /** A stretch must be so many times as long as most stays at one place are. */
    private static final int LONGER = 4;
    private static final double MOST = 0.75;
    /** The jump after it, in usual steps. */
    private static final double JUMP = 2.5;
    /** Von Neumann's ratio of successive differences to the variance, which is 2 for noise. */
    private static final double WANDERING = 1;

    private FrozenPlaces() {
    }

    /** The rows of each stretch but its first, whose place is true. A track has one sensor's rows, in order. */
    public static List<int[]> find(Space space, Readings readings, int[][] tracks) {
        double[][] plane = Arrays.stream(space.shownInputs()).filter(d -> d >= 0 && !space.axes().get(d).isTime())
                .mapToObj(d -> readings.points().axes()[d]).toArray(double[][]::new);
        // A cast stays at one place of the map while its depth changes.
        boolean isFlat = space.axes().stream().filter(axis -> !axis.isTime()).count() == 2;
        return !isFlat || plane.length < 2 ? List.of() : Arrays.stream(tracks)
                .flatMap(track -> find(track, new Points(plane), readings.values()).stream()).toList();
    }

    private static List<int[]> find(int[] track, Points plane, double[] values) {
        double[] steps = Vectors.of(Math.max(0, track.length - 1),
                i -> plane.squaredDistance(track[i], plane.point(track[i + 1])));
        int[] ends = IntStream.range(0, steps.length).filter(i -> steps[i] > 0).toArray();
        if (ends.length < SHORTEST || ends.length == steps.length) {
            return List.of();
        }
        double[] stays = Vectors.of(ends.length, s -> ends[s] - (s == 0 ? -1 : ends[s - 1]));
        double shortest = Math.max(SHORTEST, LONGER * Vectors.quantile(stays, MOST));
        double jump = JUMP * JUMP * Vectors.median(Vectors.select(steps, ends));
        return IntStream.range(0, ends.length).filter(s -> stays[s] >= shortest && steps[ends[s]] > jump)
                .mapToObj(s -> Arrays.copyOfRange(track, ends[s] + 2 - (int) stays[s], ends[s] + 1))
                .filter(rows -> wanders(Vectors.select(values, rows))).toList();
    }

    private static boolean wanders(double[] values) {
        return IntStream.range(1, values.length).mapToDouble(i -> Math.pow(values[i] - values[i - 1], 2)).average()
                .orElseThrow() < WANDERING * Vectors.variance(values);
    }
}
