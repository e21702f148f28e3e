package org.fieldfuse.mqtt.internal.message;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.study.internal.design.Deployment;

/** Version 1 of the message format, which docs/messages.md describes. */
public final class Codec {
    public static final int VERSION = 1;

    /** "FFUS". */
    private static final int MAGIC = 0x46465553;
    /** Room for the names of two million blocks beside the largest summary. */
    private static final int ALLOWANCE = 16 << 20;
    /** A kind's number is its place here, from 1. */
    private static final List<Class<? extends TeamMessage>> KINDS = List.of(TeamMessage.Status.class,
            TeamMessage.Gone.class,
            TeamMessage.Delivery.class, TeamMessage.Receipt.class, TeamMessage.Retrieve.class, TeamMessage.Fetch.class,
            TeamMessage.Share.class, TeamMessage.Report.class);
    private static final Pattern EVENT = Pattern.compile("[a-z-]{1,24}");

    private final Fingerprint fingerprint;
    private final PacketCodec packets;
    private final int areas;
    private final long limit;

    public Codec(Deployment deployment) {
        fingerprint = Fingerprint.of(deployment);
        packets = new PacketCodec(deployment.fuser().supports());
        areas = packets.supports().size();
        limit = ALLOWANCE + LocalSummary.bytes(packets.supports().stream().mapToInt(SupportSet::size).max()
                .orElseThrow());
    }

    public Fingerprint fingerprint() {
        return fingerprint;
    }

    public PacketCodec packets() {
        return packets;
    }

    /** Whether a message says that it has a summary in it. Nothing else is checked. */
    public static boolean carriesSummary(byte[] message) {
        int kind = message.length > Integer.BYTES + 1 ? message[Integer.BYTES + 1] - 1 : -1;
        return kind == KINDS.indexOf(TeamMessage.Delivery.class) || kind == KINDS.indexOf(TeamMessage.Share.class);
    }

    public byte[] encode(Envelope envelope) {
        BinaryWriter out = new BinaryWriter().int32(MAGIC).int8(VERSION).int8(KINDS.indexOf(envelope.message()
                .getClass()) + 1);
        fingerprint.write(out);
        write(envelope.message(), out.int32(envelope.from()).text(envelope.name()));
        return out.seal();
    }

    /** Throws a {@link InvalidMessageException} unless the message is sound, and of this study. */
    public Envelope decode(byte[] message) {
        InvalidMessageException.unless(message.length <= limit, "it is larger than the limit");
        InvalidMessageException.unless(message.length > Integer.BYTES && ByteBuffer.wrap(message).getInt() == MAGIC,
                "it is no message of FieldFuse");
        InvalidMessageException.unless(message[Integer.BYTES] == VERSION, "it has another version of the format");
        BinaryReader in = new BinaryReader(message);
        in.int32();
        in.int8();
        int kind = in.int8();
        Fingerprint theirs = Fingerprint.read(in);
        int from = in.int32(0, Integer.MAX_VALUE, "its sender");
        String name = in.text();
        InvalidMessageException.unless(Envelope.isName(name), "its sender's name cannot be one");
        fingerprint.difference(theirs).ifPresent(part -> {
            throw new InvalidMessageException("its study differs from this one in " + part, name);
        });
        TeamMessage content = read(kind, in);
        in.end();
        return new Envelope(from, name, content);
    }

    private void write(TeamMessage message, BinaryWriter out) {
        if (message instanceof TeamMessage.Status status) {
            AgentStatus agentStatus = status.agentStatus();
            out.int64(status.session()).int64(status.serial()).int32(agentStatus.area()).int64(agentStatus.readings())
                    .flag(agentStatus.done()).flag(agentStatus.draft() != null);
            Optional.ofNullable(agentStatus.draft()).ifPresent(out::label);
            out.list(agentStatus.held(), out::label).list(agentStatus.backups(), out::int32)
                    .list(agentStatus.copies(), copy -> out.int32(copy.owner()).label(copy.label()));
        } else if (message instanceof TeamMessage.Gone gone) {
            out.int64(gone.session()).flag(gone.orderly());
        } else if (message instanceof TeamMessage.Delivery delivery) {
            packets.write(delivery.packet(), out.int64(delivery.sequence()).flag(delivery.retrieved()));
        } else if (message instanceof TeamMessage.Receipt receipt) {
            out.int64(receipt.sequence());
        } else if (message instanceof TeamMessage.Retrieve retrieve) {
            out.int32(retrieve.area());
        } else if (message instanceof TeamMessage.Fetch fetch) {
            out.list(fetch.blocks(), out::block);
        } else if (message instanceof TeamMessage.Share share) {
            packets.write(share.packet(), out.int64(share.serial()));
        } else if (message instanceof TeamMessage.Report report) {
            out.list(report.events(), reported -> out.text(reported.event()).int32(reported.area())
                    .int32(reported.peer())
                    .int64(reported.bytes()));
        }
    }

    private TeamMessage read(int kind, BinaryReader in) {
        return switch (kind) {
            case 1 -> new TeamMessage.Status(in.count(), in.count(), new AgentStatus(area(in, -1), in.count(),
                    in.flag(),
                    in.flag() ? in.label(areas) : null, in.list(() -> in.label(areas)), in.list(() -> area(in, 0)),
                    in.list(() -> new AgentStatus.Copy(in.int32(), in.label(areas)))));
            case 2 -> new TeamMessage.Gone(in.count(), in.flag());
            case 3 -> new TeamMessage.Delivery(in.count(), in.flag(), packets.read(in));
            case 4 -> new TeamMessage.Receipt(in.count());
            case 5 -> new TeamMessage.Retrieve(area(in, 0));
            case 6 -> new TeamMessage.Fetch(in.list(in::block));
            case 7 -> new TeamMessage.Share(in.count(), packets.read(in));
            case 8 -> new TeamMessage.Report(in.list(() -> reported(in)));
            default -> throw new InvalidMessageException("it is of an unknown kind", null);
        };
    }

    private TeamMessage.ReportedEvent reported(BinaryReader in) {
        String event = in.text();
        InvalidMessageException.unless(EVENT.matcher(event).matches(), "an event's name cannot be one");
        return new TeamMessage.ReportedEvent(event, area(in, -1), in.int32(), in.count());
    }

    private int area(BinaryReader in, int lowest) {
        return in.int32(lowest, areas, "an area");
    }
}
