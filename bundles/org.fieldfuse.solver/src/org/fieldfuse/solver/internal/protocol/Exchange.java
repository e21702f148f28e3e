package org.fieldfuse.solver.internal.protocol;

import java.util.List;

/**
 * What a team has at prediction time.
 *
 * @param packets all summaries, by area
 * @param kept the raw blocks that living agents kept, and that a summary counts
 * @param positions each agent's area, or -1 if it has failed or never started
 */
public record Exchange(List<SummaryPacket> packets, List<KeptBlock> kept, int[] positions) {
    /** The readings that the summaries count. */
    public long readings() {
        return packets.stream().mapToLong(SummaryPacket::readings).sum();
    }
}
