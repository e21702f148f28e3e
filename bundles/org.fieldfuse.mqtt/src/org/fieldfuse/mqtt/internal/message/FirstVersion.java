package org.fieldfuse.mqtt.internal.message;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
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
import org.fieldfuse.study.internal.design.TeamAreas;

/** The bodies of messages of version 1, and the labels and summaries of states of version 1. */
public record FirstVersion(TeamAreas areas) {
    private static final Pattern EVENT = Pattern.compile("[a-z-]{1,24}");

    void write(Message message, BinaryWriter out) {
        if (message instanceof TeamMessage.Status status) {
            AgentStatus agent = status.agentStatus();
            out.int64(status.session()).int64(status.serial()).int32(agent.area()).int64(agent.readings())
                    .flag(agent.done()).flag(agent.draft() != null);
            Optional.ofNullable(agent.draft()).ifPresent(draft -> write(draft, out));
            out.list(agent.held(), label -> write(label, out)).list(agent.backups(), out::int32)
                    .list(agent.copies(), copy -> write(copy.label(), out.int32(copy.owner())));
        } else if (message instanceof TeamMessage.Gone gone) {
            out.int64(gone.session()).flag(gone.orderly());
        } else if (message instanceof Message.Delivery delivery) {
            write(delivery.packet(), out.int64(delivery.sequence()).flag(delivery.retrieved()));
        } else if (message instanceof Message.Receipt receipt) {
            out.int64(receipt.sequence());
        } else if (message instanceof Message.Retrieve retrieve) {
            out.int32(retrieve.area());
        } else if (message instanceof Message.Fetch fetch) {
            out.list(fetch.blocks(), block -> write(block, out));
        } else if (message instanceof Message.Share share) {
            write(share.packet(), out.int64(share.serial()));
        } else if (message instanceof TeamMessage.Report report) {
            out.list(report.events(), reported -> out.text(reported.event()).int32(reported.area())
                    .int32(reported.peer()).int64(reported.bytes()));
        }
    }

    Message read(int kind, BinaryReader in) {
        return switch (kind) {
            case 1 -> new TeamMessage.Status(in.count(), in.count(), new AgentStatus(area(in, -1), in.count(),
                    in.flag(),
                    in.flag() ? label(in) : null, in.list(() -> label(in)), in.list(() -> area(in, 0)),
                    in.list(() -> new AgentStatus.Copy(in.int32(), label(in)))), TeamMessage.Condition.UNKNOWN);
            case 2 -> new TeamMessage.Gone(in.count(), in.flag());
            case 3 -> new Message.Delivery(in.count(), in.flag(), packet(in));
            case 4 -> new Message.Receipt(in.count());
            case 5 -> new Message.Retrieve(area(in, 0));
            case 6 -> new Message.Fetch(in.list(() -> block(in)), List.of());
            case 7 -> new Message.Share(in.count(), packet(in));
            case 8 -> new TeamMessage.Report(in.list(() -> reported(in)));
            default -> throw new InvalidMessageException("it is of an unknown kind", null);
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

    private static void write(SummaryPacket packet, BinaryWriter out) {
        LossStatistics statistics = packet.lossStatistics();
        Matrix psi = packet.summary().psi();
        int size = psi.rows();
        out.int32(packet.area()).list(packet.blocks().list(), block -> write(block, out)).reals(packet.summary().nu());
        for (int j = 0; j < size; j++) {
            out.reals(Arrays.copyOfRange(psi.data(), j * size + j, (j + 1) * size));
        }
        Arrays.stream(statistics.counts()).forEach(count -> out.int32(Math.toIntExact(count)));
        out.reals(statistics.squaredDistances(), statistics.residualTrace(), statistics.priorTrace());
    }

    private static void write(SummaryId label, BinaryWriter out) {
        write(label.first(), out.int32(label.area()));
        out.int64(label.readings());
    }

    private static void write(BlockId block, BinaryWriter out) {
        out.int32(block.agent()).int32(Math.toIntExact(block.sequence()));
    }

    private static BlockId block(BinaryReader in) {
        return new BlockId(in.int32(), in.int32(0, Integer.MAX_VALUE, "a block's number"));
    }

    private TeamMessage.ReportedEvent reported(BinaryReader in) {
        String event = in.text();
        InvalidMessageException.unless(EVENT.matcher(event).matches(), "an event's name cannot be one");
        return new TeamMessage.ReportedEvent(event, area(in, -1), in.int32(), in.count());
    }

    private int area(BinaryReader in, int lowest) {
        return in.int32(lowest, areas.limit(), "an area");
    }
}
