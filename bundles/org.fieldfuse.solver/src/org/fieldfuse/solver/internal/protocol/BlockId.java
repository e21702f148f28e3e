package org.fieldfuse.solver.internal.protocol;

/** Names a block of readings: the agent that took it, and a number that this agent gives no other block. */
public record BlockId(int agent, long sequence) {
    /** The number of a block that is the {@code count}th in its area, so that an area's blocks form one run. */
    public static long inArea(int area, int count) {
        return (area + 1L) << Integer.SIZE | count;
    }
}
