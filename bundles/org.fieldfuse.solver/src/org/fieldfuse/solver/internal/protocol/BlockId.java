package org.fieldfuse.solver.internal.protocol;

/** Names a block of readings: the agent that took it, and how many blocks that agent had closed before. */
public record BlockId(int agent, int sequence) {
    static final int BYTES = 2 * Integer.BYTES;
}
