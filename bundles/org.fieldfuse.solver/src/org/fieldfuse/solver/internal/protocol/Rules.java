package org.fieldfuse.solver.internal.protocol;

/**
 * What all agents of a team agree on.
 *
 * @param blockLimit the most readings in a block
 * @param replication how many agents hold each summary
 * @param hysteresis how many readings an agent takes elsewhere before it gives up an area's summary
 * @param copyMilliseconds the age up to which readings may have no replica. A simulation's step is a second
 * @param numbersByArea whether blocks are numbered in each area apart, which keeps the names of summaries short
 */
public record Rules(int blockLimit, Keep keep, int replication, int hysteresis, long copyMilliseconds,
        boolean numbersByArea) {
    public static final int BLOCK_LIMIT = 2500;
    public static final double COPY_SECONDS = 10;

    /** The raw readings that an agent keeps once it has summarised them. */
    public enum Keep { NONE, LATEST, ALL }

    /** With hand-overs as in the paper. */
    public Rules(int blockLimit, Keep keep, int replication) {
        this(blockLimit, keep, replication, 0, (long) (1000 * COPY_SECONDS), false);
    }

    public Rules keeping(Keep other) {
        return new Rules(blockLimit, other, replication, hysteresis, copyMilliseconds, numbersByArea);
    }
}
