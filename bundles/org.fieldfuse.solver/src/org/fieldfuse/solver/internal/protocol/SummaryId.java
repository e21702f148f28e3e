package org.fieldfuse.solver.internal.protocol;

/**
 * Names a summary. Summaries are only ever added to each other, and each at most once, so two of them either have no
 * block in common or one contains the other. A block and a count of readings therefore tell one from all others.
 */
public record SummaryId(int area, BlockId first, long readings) {
    static final int BYTES = 20;
}
