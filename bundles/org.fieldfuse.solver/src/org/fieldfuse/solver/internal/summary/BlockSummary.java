package org.fieldfuse.solver.internal.summary;

import org.fieldfuse.solver.internal.gp.Readings;

/** All that is left of some readings once they are summarised. */
public record BlockSummary(LocalSummary summary, LossStatistics lossStatistics) {
    public static BlockSummary of(SupportSet support, Readings readings) {
        Block block = new Block(support, readings);
        return new BlockSummary(block.summary(), block.lossStatistics());
    }

    BlockSummary plus(BlockSummary other) {
        return new BlockSummary(summary.plus(other.summary), lossStatistics.plus(other.lossStatistics));
    }
}
