package org.fieldfuse.solver.internal.protocol;

import java.util.List;

/** One agent's connection to its team. A message may be lost, repeated, late or out of order. */
public interface Transport {
    /** The least milliseconds before anything that had no answer is sent again. */
    long RETRY = 5000;

    /** The living agents, this one among them. */
    Statuses team();

    void send(int to, Message message);

    /** In milliseconds. It never goes back. */
    long now();

    /** Whether an answer can no longer be on its way, to what was last sent at this time after so many repeats. */
    default boolean isOverdue(int peer, long sent, int repeats) {
        return now() - sent >= RETRY;
    }

    /** Whether the team can be reached. */
    default boolean isUp() {
        return true;
    }

    /** Whether another summary would go at once, and not wait behind others. */
    default boolean hasRoom() {
        return true;
    }

    /** How many summaries may be asked of one agent at a time. */
    default int mostAsked(int peer) {
        return Integer.MAX_VALUE;
    }

    /** The summaries of an area that a sender can leave out of its answer. */
    default List<SummaryId> had(int area) {
        return List.of();
    }
}
