package org.fieldfuse.mqtt.internal.message;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

import org.fieldfuse.solver.internal.encoding.SummaryCodec;
import org.fieldfuse.solver.internal.protocol.AgentStatus;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.BlockSet;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.SummaryId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.live.TeamAreas;

/** The bodies of messages, and the summaries of states. Version 3 has only added kinds and flags to version 2. */
public record Bodies(TeamAreas areas, SummaryCodec summaries) {
    /** An event's number is its place here. */
    private static final List<String> EVENTS = List.of("summarise", "leave", "hand-over", "backup", "enter", "retrieve",
            "construct", "get-support", "promote");
    private static final int DONE = 1;
    private static final int DRAFT = 2;
    private static final int STALLED = 4;
    private static final int PRESENT = 8;
    private static final int DRIFT = 16;
    private static final int GOAL = 32;
    private static final int UNMAPPED = 64;
    private static final int ARCHIVED = 128;

    /** The receiver has the {@code known} summaries. */
    void write(Message message, Collection<SummaryPacket> known, BinaryWriter out) {
        if (message instanceof TeamMessage.Status status) {
            write(status, out);
        } else if (message instanceof TeamMessage.Gone gone) {
            out.number(gone.session()).flag(gone.orderly());
        } else if (message instanceof Message.Delivery delivery) {
            out.number(delivery.sequence()).flag(delivery.retrieved()).label(delivery.label());
        } else if (message instanceof Message.Receipt receipt) {
            out.number(receipt.sequence());
        } else if (message instanceof Message.Retrieve retrieve) {
            out.number(retrieve.area());
        } else if (message instanceof Message.Fetch fetch) {
            out.items(fetch.blocks(), block -> out.agent(block.agent()).number(block.sequence())).items(fetch.had(),
                    out::label);
        } else if (message instanceof Message.Share share) {
            write(share.packet(), known, out.number(share.serial()));
        } else if (message instanceof TeamMessage.Report report) {
            out.items(report.events(), event -> out.number(EVENTS.indexOf(event.event())).number(event.area() + 1L)
                    .agent(event.peer()).number(event.bytes()));
        } else if (message instanceof TeamMessage.Piece piece) {
            out.int32(piece.checksum()).number(piece.length()).number(piece.offset()).bytes(piece.content());
        } else if (message instanceof TeamMessage.LearningReport report) {
            LearningCodec.write(report, out);
        } else if (message instanceof TeamMessage.Member member) {
            write(member, out);
        } else if (message instanceof TeamMessage.Recall recall) {
            out.number(recall.from()).number(recall.to());
        } else if (message instanceof TeamMessage.Catalogue catalogue) {
            out.number(catalogue.archived()).items(catalogue.labels(), out::label);
        }
    }

    /** Null for a kind that a later release has added. The {@code known} summaries are found by label, or are null. */
    Message read(int kind, BinaryReader in, Function<SummaryId, SummaryPacket> known) {
        return switch (kind) {
            case 1 -> status(in);
            case 2 -> new TeamMessage.Gone(in.number(), in.flag());
            case 3 -> new Message.Delivery(in.number(), in.flag(), in.label(areas.limit()), null);
            case 4 -> new Message.Receipt(in.number());
            case 5 -> new Message.Retrieve(in.number(areas.limit(), "an area"));
            case 6 -> new Message.Fetch(in.items(() -> new BlockId(in.agent(), in.number())), in.items(() ->
                    in.label(areas.limit())));
            case 7 -> share(in.number(), packet(in, known));
            case 8 -> new TeamMessage.Report(in.items(() -> new TeamMessage.ReportedEvent(
                    EVENTS.get(in.number(EVENTS.size(), "an event")), areaOrNone(in), in.agent(), in.number())));
            case 9 -> new TeamMessage.Piece(in.int32(), in.number(Integer.MAX_VALUE, "a length"),
                    in.number(Integer.MAX_VALUE, "an offset"), in.bytes());
            case 10 -> LearningCodec.read(in);
            case 11 -> member(in);
            case 12 -> new TeamMessage.Recall(in.number(areas.limit(), "an area"), in.number(areas.limit(), "an area"));
            case 13 -> new TeamMessage.Catalogue(in.number(Integer.MAX_VALUE, "a count"),
                    in.items(() -> in.label(areas.limit())));
            default -> null;
        };
    }

    /** Leaves out what it can of the {@code known} summaries. */
    public void write(SummaryPacket packet, Collection<SummaryPacket> known, BinaryWriter out) {
        SummaryCodec.Encoded encoded = summaries.encode(packet, known);
        out.number(packet.area()).items(packet.blocks().runs(), run -> out.block(packet.area(),
                new BlockId(run.agent(), run.first()))
                .number(run.last() - run.first())).items(encoded.parts(), part -> out.label(part.id()))
                .bytes(encoded.bytes());
    }

    /** Null if it adds to a summary that is not {@code known}. */
    public SummaryPacket packet(BinaryReader in, Function<SummaryId, SummaryPacket> known) {
        int area = in.number(areas.limit(), "an area");
        BlockSet blocks = new BlockSet(in.items(() -> {
            BlockId first = in.block(area);
            return new BlockSet.Run(first.agent(), first.sequence(), first.sequence() + in.number(Integer.MAX_VALUE,
                    "a run"));
        }));
        InvalidMessageException.unless(!blocks.runs().isEmpty(), "its summary has no block");
        List<SummaryPacket> parts = in.items(() -> in.label(areas.limit())).stream().map(known).toList();
        byte[] bytes = in.bytes();
        return parts.stream().anyMatch(Objects::isNull) ? null
                : SummaryCodec.decode(new SummaryCodec.Encoded(parts, bytes), area, areas.support(area), blocks);
    }

    public static void write(TeamMessage.Member member, BinaryWriter out) {
        out.agent(member.id()).name(member.name()).int64(member.source()).number(member.readings())
                .number(member.stage().ordinal());
    }

    public static TeamMessage.Member member(BinaryReader in) {
        TeamMessage.Stage[] stages = TeamMessage.Stage.values();
        return new TeamMessage.Member(in.agent(), in.name(), in.int64(), in.number(),
                stages[in.number(stages.length, "a stage")]);
    }

    private static Message share(long serial, SummaryPacket packet) {
        return packet == null ? new TeamMessage.Skipped() : new Message.Share(serial, packet);
    }

    private static void write(TeamMessage.Status status, BinaryWriter out) {
        AgentStatus agent = status.agentStatus();
        TeamMessage.Condition condition = status.condition();
        boolean hasUnmapped = condition.outside() + condition.setAside() > 0;
        out.int8((agent.done() ? DONE : 0) | (agent.draft() != null ? DRAFT : 0) | (condition.isStalled() ? STALLED : 0)
                | (Double.isNaN(condition.present()) ? 0 : PRESENT) | (condition.drift() > 0 ? DRIFT
                : 0) | (condition.goal().isEmpty() ? 0 : GOAL) | (hasUnmapped ? UNMAPPED : 0)
                | (condition.archived() > 0 ? ARCHIVED : 0));
        out.number(status.session()).number(status.serial()).number(agent.area() + 1L).number(agent.readings());
        Optional.ofNullable(agent.draft()).ifPresent(out::label);
        out.items(agent.held(), out::label).items(agent.backups(), area -> out.number(area))
                .items(agent.copies(), copy -> out.agent(copy.owner()).label(copy.label()));
        DoubleStream.of(condition.present()).filter(present -> !Double.isNaN(present)).forEach(out::reals);
        DoubleStream.of(condition.drift()).filter(drift -> drift > 0).forEach(out::reals);
        condition.goal().forEach(coordinate -> out.reals(coordinate));
        LongStream.of(condition.outside(), condition.setAside()).filter(count -> hasUnmapped).forEach(out::number);
        LongStream.of(condition.archived()).filter(count -> count > 0).forEach(out::number);
    }

    private TeamMessage.Status status(BinaryReader in) {
        int flags = in.int8();
        Supplier<SummaryId> label = () -> in.label(areas.limit());
        return new TeamMessage.Status(in.number(), in.number(), new AgentStatus(areaOrNone(in), in.number(),
                (flags & DONE) != 0,
                (flags & DRAFT) != 0 ? label.get() : null, in.items(label), in.items(() -> in.number(areas.limit(),
                "an area")),
                in.items(() -> new AgentStatus.Copy(in.agent(), label.get()))),
                condition(flags, in));
    }

    private static TeamMessage.Condition condition(int flags, BinaryReader in) {
        return new TeamMessage.Condition((flags & PRESENT) != 0 ? in.reals(1)[0] : Double.NaN, (flags & STALLED) != 0,
                (flags & DRIFT) != 0 ? in.reals(1)[0] : 0,
                Arrays.stream(in.reals((flags & GOAL) != 0 ? 2 : 0)).boxed().toList(),
                (flags & UNMAPPED) != 0 ? in.number() : 0, (flags & UNMAPPED) != 0 ? in.number() : 0,
                (flags & ARCHIVED) != 0 ? in.number(Integer.MAX_VALUE, "a count") : 0);
    }

    private int areaOrNone(BinaryReader in) {
        return in.number(areas.limit() + 1, "an area") - 1;
    }
}
