package org.fieldfuse.solver.internal.protocol;

import java.util.List;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.LossStatistics;
import org.fieldfuse.solver.internal.summary.SupportSet;

/**
 * A summary as agents hold and send it, with what identifies its readings and bounds its transfer.
 *
 * @param area the area whose support set it is on
 * @param blocks the blocks that it counts
 */
public record SummaryPacket(int area, LocalSummary summary, LossStatistics lossStatistics, List<BlockId> blocks) {
    public SupportSet support() {
        return summary.support();
    }

    public SummaryPacket plus(SummaryPacket other) {
        return new SummaryPacket(area, summary.plus(other.summary), lossStatistics.plus(other.lossStatistics),
                Stream.concat(blocks.stream(), other.blocks.stream()).toList());
    }

    /** The size in a message, with its support points. */
    public long bytes() {
        int size = support().size();
        return support().bytes() + LocalSummary.bytes(size) + LossStatistics.bytes(size)
                + (long) BlockId.BYTES * blocks.size();
    }
}
