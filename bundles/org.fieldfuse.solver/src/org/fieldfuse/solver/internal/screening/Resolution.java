package org.fieldfuse.solver.internal.screening;

import java.util.Arrays;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;

/** How finely some values are written. */
final class Resolution {
    private static final int SAMPLE = 4000;

    private Resolution() {
    }

    /** The least difference between two of them; 0 if all are the same. */
    static double of(double[] values) {
        double[] sorted = Vectors.select(values, Sampling.scattered(values.length, SAMPLE));
        Arrays.sort(sorted);
        return IntStream.range(1, sorted.length).mapToDouble(i -> sorted[i] - sorted[i - 1]).filter(gap -> gap > 0)
                .min().orElse(0);
    }
}
