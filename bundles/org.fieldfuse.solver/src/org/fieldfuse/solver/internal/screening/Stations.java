package org.fieldfuse.solver.internal.screening;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/** Tells which readings were taken at one place of the map. */
public final class Stations {
    /** Places that are read less often than this, on average, are no stations. */
    private static final int VISITS = 4;
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private Stations() {
    }

    /** The rows of each station, in the order of time where that is an input. None if places are seldom read again. */
    public static int[][] of(Space space, Points points) {
        int[] plane = Arrays.stream(space.shownInputs()).filter(d -> d >= 0 && !space.axes().get(d).isTime()).toArray();
        int[][] stations = plane.length == 0 ? new int[0][] : alike(points, plane, points.size() / VISITS);
        IntStream.range(0, space.dimension()).filter(d -> space.axes().get(d).isTime()).limit(1)
                .mapToObj(d -> points.axes()[d]).forEach(time -> Arrays.setAll(stations, s -> inOrder(stations[s],
                time)));
        return stations;
    }

    private static int[] inOrder(int[] rows, double[] time) {
        return IntStream.range(1, rows.length).allMatch(i -> time[rows[i - 1]] <= time[rows[i]]) ? rows
                : Arrays.stream(rows).boxed().sorted(Comparator.comparingDouble(row -> time[row]))
                        .mapToInt(Integer::intValue).toArray();
    }

    /** The rows in groups that share a place; none if there are more than {@code most} groups. */
    public static int[][] alike(Points points, int most) {
        return alike(points, IntStream.range(0, points.dimension()).toArray(), most);
    }

    /** The rows in groups that agree in some inputs; none if there are more than {@code most} groups. */
    public static int[][] alike(Points points, int[] inputs, int most) {
        int[] groupOf = groupOf(points, inputs, most);
        int groups = Arrays.stream(groupOf).max().orElse(-1) + 1;
        return groups > most ? new int[0][] : Sampling.group(groupOf, groups);
    }

    /** For each row, the number of its place, in the order in which the places first come. */
    static int[] placeOf(Points points) {
        return groupOf(points, IntStream.range(0, points.dimension()).toArray(), points.size());
    }

    /** It stops when it has numbered one group more than {@code most}. */
    private static int[] groupOf(Points points, int[] inputs, int most) {
        // A table of first rows, since a map of boxed keys takes ten times the memory.
        int[] firsts = new int[4 * Integer.highestOneBit(Math.max(1, most))];
        Arrays.fill(firsts, -1);
        int[] groupOf = new int[points.size()];
        int groups = 0;
        for (int row = 0; row < groupOf.length && groups <= most; row++) {
            long hash = 0;
            for (int d : inputs) {
                hash = (Long.rotateLeft(hash, Integer.SIZE) ^ Double.hashCode(points.get(row, d) + 0.0)) * MIXER;
            }
            int slot = (int) (hash >>> Integer.SIZE) & firsts.length - 1;
            while (firsts[slot] >= 0 && !agree(points, inputs, firsts[slot], row)) {
                slot = slot + 1 & firsts.length - 1;
            }
            groupOf[row] = firsts[slot] < 0 ? groups++ : groupOf[firsts[slot]];
            firsts[slot] = firsts[slot] < 0 ? row : firsts[slot];
        }
        return groupOf;
    }

    private static boolean agree(Points points, int[] inputs, int first, int second) {
        for (int d : inputs) {
            if (points.get(first, d) != points.get(second, d)) {
                return false;
            }
        }
        return true;
    }
}
