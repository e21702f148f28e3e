package org.fieldfuse.solver.internal.protocol;

import java.util.function.Supplier;

import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.summary.BlockSummary;
import org.fieldfuse.solver.internal.summary.ColumnSummary;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.LossStatistics;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** A summary as agents hold and send it, with what identifies its readings and bounds its transfer. */
public final class SummaryPacket {
    private static final int BYTES_PER_RUN = 12;

    private final SummaryId id;
    private final BlockSet blocks;
    private final SupportSet support;
    private final Lazy<BlockSummary> content;

    /** A summary of some blocks, on the support set of an area. */
    public SummaryPacket(int area, LocalSummary summary, LossStatistics lossStatistics, BlockSet blocks) {
        this(area, new BlockSummary(summary, lossStatistics, ColumnSummary.NONE), blocks);
    }

    /** The same with further columns. */
    public SummaryPacket(int area, BlockSummary content, BlockSet blocks) {
        this(new SummaryId(area, blocks.first(), content.lossStatistics().readings()), blocks,
                content.summary().support(), () -> content);
    }

    /** One that is computed when its numbers are first needed. */
    SummaryPacket(SummaryId id, BlockSet blocks, SupportSet support, Supplier<BlockSummary> content) {
        this.id = id;
        this.blocks = blocks;
        this.support = support;
        this.content = new Lazy<>(content);
    }

    public SummaryId id() {
        return id;
    }

    public int area() {
        return id.area();
    }

    public long readings() {
        return id.readings();
    }

    public BlockSet blocks() {
        return blocks;
    }

    public SupportSet support() {
        return support;
    }

    public LocalSummary summary() {
        return content.get().summary();
    }

    public LossStatistics lossStatistics() {
        return content.get().lossStatistics();
    }

    public BlockSummary content() {
        return content.get();
    }

    public SummaryPacket plus(SummaryPacket other) {
        return new SummaryPacket(area(), content().plus(other.content()), blocks.plus(other.blocks));
    }

    /** Whether it counts all readings of another summary. */
    public boolean covers(SummaryId other) {
        return other.area() == area() && other.readings() <= readings() && blocks.contains(other.first());
    }

    /** The size in a simulated message, with its support points and in full precision. */
    public long bytes() {
        int size = support.size();
        return support.bytes() + LocalSummary.bytes(size) + LossStatistics.bytes(size)
                + (long) BYTES_PER_RUN * blocks.runs().size();
    }
}
