package org.fieldfuse.solver.internal.summary;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.gp.Readings;

/** What a summary carries beside the readings, such as the columns of a mean. Everything is linear in them too. */
public interface Columns {

    Columns NONE = readings -> new double[0][];

    /** By column, then by reading. */
    double[][] of(Readings readings);

    /** What tells each from those of other summaries. By default its place, counted down from -1. */
    default int[] keys(int count) {
        return IntStream.range(0, count).map(column -> -1 - column).toArray();
    }

    /** With a last column of ones that belongs to one agent, whose key is its id. */
    default Columns withIndicator(int agent) {
        Columns shared = this;
        return new Columns() {
            @Override
            public double[][] of(Readings readings) {
                return Stream.concat(Arrays.stream(shared.of(readings)), Stream.<double[]>of(Vectors.of(readings.size(),
                        i -> 1))).toArray(double[][]::new);
            }

            @Override
            public int[] keys(int count) {
                return IntStream.concat(Arrays.stream(shared.keys(count - 1)), IntStream.of(agent)).toArray();
            }
        };
    }
}
