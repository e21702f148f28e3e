package org.fieldfuse.solver.internal.protocol;

import java.util.List;
import java.util.stream.Stream;

/**
 * What an agent says of itself. All of it is on its disk before it is said.
 *
 * @param area where it is, or -1 before its first reading
 * @param readings how many it has taken
 * @param done whether its input has ended
 * @param draft the summary of its open block, or null
 * @param held the other summaries that it answers for: its own, those it is handing over, and those of the dead
 * @param backups the areas whose summaries it would give up
 * @param copies the summaries of others that it has a replica of
 */
public record AgentStatus(int area, long readings, boolean done, SummaryId draft, List<SummaryId> held,
        List<Integer> backups, List<Copy> copies) {
    /** A replica. */
    public record Copy(int owner, SummaryId label) {
    }

    /** All that can be fetched from the agent. */
    public List<SummaryId> offered() {
        return Stream.concat(held.stream(), Stream.ofNullable(draft)).toList();
    }

    /** Whether it says more than that the open block has grown since an earlier status. */
    boolean isNewsAfter(AgentStatus earlier) {
        return area != earlier.area || done != earlier.done || !held.equals(earlier.held)
                || !backups.equals(earlier.backups) || !copies.equals(earlier.copies);
    }

    /** The size in a simulated message. */
    long bytes() {
        return Message.HEADER_BYTES + (long) SummaryId.BYTES * (1 + held.size() + copies.size())
                + (long) Integer.BYTES * backups.size();
    }
}
