package org.fieldfuse.io.internal.read;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Space;

/** The values of one column of a log, at any time between its rows. */
final class Timeline {
    /** A gap of more than so many usual steps is not bridged. */
    static final int LONGEST_GAP = 10;

    private final double[] times;
    private final double[] values;
    private final Between between;
    private final double longest;

    /** How a value is found between two rows. */
    enum Between { STRAIGHT, ROUND_THE_EARTH, NEAREST }

    /** Of some rows. Those that lack the time or the value do not count. */
    Timeline(int[] rows, double[] time, double[] value, Between between) {
        int[] known = Arrays.stream(rows).filter(row -> !Double.isNaN(time[row] + value[row])).toArray();
        int[] ordered = IntStream.range(1, known.length).allMatch(i -> time[known[i - 1]] <= time[known[i]]) ? known
                : Arrays.stream(known).boxed().sorted(Comparator.comparingDouble(row -> time[row])).mapToInt(row -> row)
                        .toArray();
        times = Vectors.select(time, ordered);
        values = Vectors.select(value, ordered);
        this.between = between;
        double[] steps = IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1])
                .filter(step -> step > 0).toArray();
        longest = steps.length == 0 ? 0 : LONGEST_GAP * Vectors.median(steps);
    }

    /** NaN before its start, after its end, and in a long gap. */
    double at(double time) {
        int found = Arrays.binarySearch(times, time);
        int next = -found - 1;
        if (found >= 0 || next == 0 || next == times.length || times[next] - times[next - 1] > longest) {
            return found >= 0 ? values[found] : Double.NaN;
        }
        double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
        double rise = values[next] - values[next - 1];
        return switch (between) {
            case STRAIGHT -> values[next - 1] + share * rise;
            case ROUND_THE_EARTH -> values[next - 1] + share * Math.IEEEremainder(rise, Space.FULL_CIRCLE);
            case NEAREST -> values[share <= 0.5 ? next - 1 : next];
        };
    }
}
