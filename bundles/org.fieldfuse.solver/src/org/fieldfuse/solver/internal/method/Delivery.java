package org.fieldfuse.solver.internal.method;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.summary.LocalSummary;

/** Brings to an area's support set what the summaries of other areas say. Safe to share among threads. */
interface Delivery {
    /** Nothing travels between areas. */
    Delivery NONE = new Delivery() {
        @Override
        public int[] sources(int area) {
            return new int[0];
        }

        @Override
        public Stream<LocalSummary> to(int area, int[] sources, IntFunction<List<LocalSummary>> summaries) {
            return Stream.empty();
        }
    };

    /** The other areas that an area hears from, each of which has readings. */
    int[] sources(int area);

    /**
     * Summaries on the area's set, to be added to its own.
     *
     * @param summaries gives those of a source, which must be the same in every call
     */
    Stream<LocalSummary> to(int area, int[] sources, IntFunction<List<LocalSummary>> summaries);
}
