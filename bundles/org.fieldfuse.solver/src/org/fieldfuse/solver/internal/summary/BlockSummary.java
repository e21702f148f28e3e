package org.fieldfuse.solver.internal.summary;

import org.fieldfuse.solver.internal.gp.Readings;

/** All that is left of some readings once they are summarised. */
public record BlockSummary(LocalSummary summary, LossStatistics lossStatistics, ColumnSummary columns) {

    public static BlockSummary of(SupportSet support, Readings readings) {
        return of(support, readings, Columns.NONE);
    }

    public static BlockSummary of(SupportSet support, Readings readings, Columns columns) {
        Block block = new Block(support, readings);
        double[][] values = columns.of(readings);
        return new BlockSummary(block.summary(), block.lossStatistics(), block.summary(columns.keys(values.length),
                values));
    }

    public BlockSummary plus(BlockSummary other) {
        return new BlockSummary(summary.plus(other.summary), lossStatistics.plus(other.lossStatistics),
                columns.plus(other.columns));
    }
}
