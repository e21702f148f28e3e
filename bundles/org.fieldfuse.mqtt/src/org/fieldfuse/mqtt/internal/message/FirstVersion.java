package org.fieldfuse.mqtt.internal.message;

import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.encoding.SummaryCodec;
import org.fieldfuse.solver.internal.protocol.AgentStatus;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.BlockSet;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.SummaryId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.LossStatistics;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.study.internal.live.TeamAreas;

/** Reads what agents of version 1 left on a broker, and the labels and summaries of their states. */
public record FirstVersion(TeamAreas areas) {
    /** Null for the kinds that no broker retains. */
    Message read(int kind, BinaryReader in) {
        return switch (kind) {
            case 1 -> new TeamMessage.Status(in.count(), in.count(), new AgentStatus(area(in, -1), in.count(),
                    in.flag(),
                    in.flag() ? label(in) : null, in.list(() -> label(in)), in.list(() -> area(in, 0)),
                    in.list(() -> new AgentStatus.Copy(in.int32(), label(in)))), TeamMessage.Condition.UNKNOWN);
            case 2 -> new TeamMessage.Gone(in.count(), in.flag());
            case 7 -> new Message.Share(in.count(), packet(in));
            default -> null;
        };
    }

    public SummaryId label(BinaryReader in) {
        return new SummaryId(area(in, 0), block(in), in.count());
    }

    public SummaryPacket packet(BinaryReader in) {
        int area = area(in, 0);
        List<BlockId> blocks = in.list(() -> block(in));
        BlockSet set = BlockSet.of(blocks.toArray(BlockId[]::new));
        InvalidMessageException.unless(!blocks.isEmpty() && set.size() == blocks.size(),
                "its summary has no block, or one twice");
        SupportSet support = areas.support(area);
        int size = support.size();
        double[] nu = in.reals(size);
        Matrix psi = Matrix.ofColumns(support.gp().engine().backend(), size, size,
                (j, column) -> System.arraycopy(in.reals(size - j), 0, column, j, size - j)).mirrorLower();
        long[] counts = IntStream.range(0, size).mapToLong(s -> in.int32(0, Integer.MAX_VALUE, "a count")).toArray();
        double[] sums = Vectors.of(3, i -> Double.longBitsToDouble(in.int64()));
        return SummaryCodec.checked(area, new LocalSummary(support, nu, psi),
                new LossStatistics(counts, sums[0], sums[1], sums[2]).received(support), set, true);
    }

    private static BlockId block(BinaryReader in) {
        return new BlockId(in.int32(), in.int32(0, Integer.MAX_VALUE, "a block's number"));
    }

    private int area(BinaryReader in, int lowest) {
        return in.int32(lowest, areas.limit(), "an area");
    }
}
