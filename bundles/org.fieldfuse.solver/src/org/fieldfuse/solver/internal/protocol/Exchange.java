package org.fieldfuse.solver.internal.protocol;

import java.util.List;

/**
 * What a team has at prediction time.
 *
 * @param shares all summaries, by area and then by holder
 * @param kept the raw blocks that living agents kept, and that a shared summary counts
 * @param positions each agent's area, or -1 if it has failed or never started
 */
public record Exchange(List<Message.Share> shares, List<KeptBlock> kept, int[] positions) {
    /** The readings that the summaries count. */
    public long readings() {
        return shares.stream().mapToLong(share -> share.packet().lossStatistics().readings()).sum();
    }
}
