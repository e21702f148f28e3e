package org.fieldfuse.solver.internal.protocol;

/**
 * What all agents of a team agree on.
 *
 * @param blockLimit the most readings in a block
 * @param replication how many agents hold each summary
 */
public record Rules(int blockLimit, Keep keep, int replication) {
    public static final int BLOCK_LIMIT = 2500;

    /** The raw readings that an agent keeps once it has summarised them. */
    public enum Keep {
        NONE, LATEST, ALL
    }

    public Rules keeping(Keep other) {
        return new Rules(blockLimit, other, replication);
    }
}
