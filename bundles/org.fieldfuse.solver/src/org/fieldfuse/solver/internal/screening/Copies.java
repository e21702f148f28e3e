package org.fieldfuse.solver.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;

/** Finds rows that repeat earlier ones, as when a file is joined to its own copy. */
public final class Copies {
    /** A stretch is a copy if it repeats an earlier one through so many changes of both place and value. */
    private static final int STRETCH = 8;
    /** Single rows are copies if they are so many times as common as readings of one place that nearly agree. */
    private static final int BEYOND_CHANCE = 20;
    private static final double NEAR_IN_STEPS = 3.5;

    private Copies() {
    }

    /** Their rows, rising. Rows that differ in one of the {@code further} columns, such as a time, are no copies. */
    public static int[] find(Readings readings, List<double[]> further) {
        double[] values = readings.values();
        List<double[]> columns = new ArrayList<>(List.of(readings.points().axes()));
        columns.addAll(further);
        int[] place = Stations.placeOf(new Points(columns.toArray(double[][]::new)));
        if (place.length == 0 || place[place.length - 1] == place.length - 1) {
            return new int[0];
        }
        columns.add(values);
        int[] same = Stations.placeOf(new Points(columns.toArray(double[][]::new)));
        int[] first = firstOfEach(same);
        int[] repeats = IntStream.range(0, same.length).filter(row -> first[same[row]] != row).toArray();
        return repeats.length > BEYOND_CHANCE * chances(place, first, values) && isFine(place, values) ? repeats
                : inStretches(same, first, place, values);
    }

    private static int[] firstOfEach(int[] groupOf) {
        int[] first = new int[Arrays.stream(groupOf).max().orElseThrow() + 1];
        for (int row = groupOf.length - 1; row >= 0; row--) {
            first[groupOf[row]] = row;
        }
        return first;
    }

    /** The repeats that chance would bring: one for each near miss, and a few where places are read again. */
    private static double chances(int[] place, int[] distinct, double[] values) {
        int[] first = firstOfEach(place);
        double near = NEAR_IN_STEPS * Resolution.of(values);
        return Arrays.stream(distinct).filter(row -> first[place[row]] != row)
                .mapToDouble(row -> Math.abs(values[row] - values[first[place[row]]]) < near ? 1 : 1.0 / BEYOND_CHANCE)
                .sum();
    }

    /** Coarse values, such as whole degrees, are the same at each visit without being copied. */
    private static boolean isFine(int[] place, double[] values) {
        int[] firsts = firstOfEach(place);
        return BEYOND_CHANCE * IntStream.range(1, firsts.length).filter(i -> values[firsts[i]] == values[firsts[i - 1]])
                .count() < firsts.length;
    }

    private static int[] inStretches(int[] same, int[] first, int[] place, double[] values) {
        BitSet copies = new BitSet();
        for (int from = 0; from < same.length; from++) {
            int back = from - first[same[from]];
            int to = from;
            int changes = 0;
            for (; back > 0 && to < same.length && same[to] == same[to - back]; to++) {
                changes += to > from && place[to] != place[to - 1] && values[to] != values[to - 1] ? 1 : 0;
            }
            // Stations that are read in turn can all give the same coarse values twice, but not for long.
            if (changes >= STRETCH && (to - from >= back || changes >= STRETCH * STRETCH)) {
                copies.set(from, to);
            }
            from = Math.max(from, to - 1);
        }
        return copies.stream().toArray();
    }
}
