package org.fieldfuse.mqtt.internal.message;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.solver.internal.encoding.SummaryCodec;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.SummaryId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.study.internal.live.Deployment;

/**
 * Frames messages, and seals them if the team has a key. Of versions 1 and 2 it reads what agents left on a broker.
 * docs/messages.md describes them all.
 */
public final class Codec {
    private static final int VERSION = 4;

    /** Version 4 has only added columns to summaries, so what agents of this one left is read whole. */
    private static final int LIKE_CURRENT = 3;
    /** "FFUS". */
    private static final int MAGIC = 0x46465553;
    /** Where the kind, and the sender, start in a message that is not sealed. */
    private static final int KIND = Integer.BYTES + 1;
    private static final int SENDER = KIND + 1 + Fingerprint.HALVED_BYTES;
    /** What sealing adds. It makes the magic and the checksum needless, and a shorter fingerprint enough. */
    private static final int SEALING = Seal.OVERHEAD + 1 + Long.BYTES - SENDER - Integer.BYTES;
    /** Room for the names of two million blocks beside the largest summary. */
    private static final int ALLOWANCE = 16 << 20;
    /** A kind's number is its place here, from 1. */
    private static final List<Class<? extends Message>> KINDS = List.of(TeamMessage.Status.class,
            TeamMessage.Gone.class, Message.Delivery.class, Message.Receipt.class, Message.Retrieve.class,
            Message.Fetch.class, Message.Share.class, TeamMessage.Report.class, TeamMessage.Piece.class,
            TeamMessage.LearningReport.class, TeamMessage.Member.class, TeamMessage.Recall.class,
            TeamMessage.Catalogue.class);

    private final Fingerprint fingerprint;
    private final FirstVersion first;
    private final Bodies bodies;
    private final long largestSummary;
    /** Null if the team has no key. */
    private final Seal seal;

    /** What comes before a body. The {@code difference} is that of the sender's design from this one. */
    private record Head(int version, int kind, Optional<String> difference) {
    }

    public Codec(Deployment deployment) {
        fingerprint = Fingerprint.of(deployment);
        first = new FirstVersion(deployment.areas());
        bodies = new Bodies(deployment.areas(), deployment.messages() == MessageFormat.COMPACT ? SummaryCodec.COMPACT
                : SummaryCodec.EXACT);
        largestSummary = LocalSummary.bytes(deployment.fuser().supports().stream().mapToInt(SupportSet::size).max()
                .orElseThrow());
        seal = deployment.key().map(Seal::new).orElse(null);
    }

    /** The length of the longest message that is read. */
    public long limit() {
        return ALLOWANCE + largestSummary;
    }

    /** Whether a message of this team has a summary in it, or a piece of one. A mark has neither. */
    public boolean carriesSummary(String topic, byte[] sent) {
        try {
            int kind = seal != null ? seal.open(topic, sent)[0] : sent.length > KIND && sent[0] != 0 ? sent[KIND] : 0;
            return kind == number(Message.Share.class) || kind == number(TeamMessage.Piece.class);
        } catch (InvalidMessageException e) {
            return false;
        }
    }

    private static int number(Class<? extends Message> kind) {
        return KINDS.indexOf(kind) + 1;
    }

    public byte[] encode(Envelope envelope) {
        return encode(envelope, List.of());
    }

    /** For a receiver that has the {@code known} summaries. It has yet to be {@link #seal sealed}, or cut in pieces. */
    public byte[] encode(Envelope envelope, Collection<SummaryPacket> known) {
        BinaryWriter out = new BinaryWriter().int32(MAGIC).int8(VERSION).int8(number(envelope.message().getClass()));
        fingerprint.writeHalved(out);
        bodies.write(envelope.message(), known, out.agent(envelope.from()).name(envelope.name()));
        return out.finish();
    }

    /** An encoded message as it goes to the broker. */
    public byte[] seal(String topic, byte[] message) {
        int rest = message.length - SENDER - Integer.BYTES;
        return seal == null ? message : seal.close(topic, ByteBuffer.allocate(1 + Long.BYTES + rest).put(message[KIND])
                .putLong(fingerprint.brief()).put(message, SENDER, rest).array());
    }

    /** How many bytes of what was sent are for its seal. A mark has none. */
    public static int sealBytes(byte[] sent) {
        return sent.length > 0 && sent[0] == Seal.MARK ? SEALING : 0;
    }

    public int sealedLength(byte[] message) {
        return message.length + (seal == null ? 0 : SEALING);
    }

    /**
     * What came from the broker. Throws an {@link InvalidMessageException} unless it is sound, and of this mission and
     * design.
     *
     * @param known finds the summaries that the receiver has, or gives null
     */
    public Envelope open(String topic, byte[] sent, Function<SummaryId, SummaryPacket> known) {
        InvalidMessageException.unless(sent.length <= limit(), "it is larger than the limit");
        if (seal == null) {
            return decode(sent, known);
        }
        BinaryReader in = BinaryReader.withoutChecksum(seal.open(topic, sent));
        return read(new Head(VERSION, in.int8(), fingerprint.differenceFromBrief(in.int64())), in, known);
    }

    /** The same for a message that was put together from pieces. */
    public Envelope decode(byte[] message, Function<SummaryId, SummaryPacket> known) {
        InvalidMessageException.unless(message.length == 0 || message[0] != Seal.MARK,
                "it is sealed, and this study has no mission key");
        InvalidMessageException.unless(message.length > KIND && ByteBuffer.wrap(message).getInt() == MAGIC,
                "it is no message of FieldFuse");
        int version = message[Integer.BYTES];
        InvalidMessageException.unless(version >= 1 && version <= VERSION, "it has another version of the format");
        BinaryReader in = new BinaryReader(message);
        in.int32();
        return read(new Head(in.int8(), in.int8(), version == 1 ? fingerprint.difference(Fingerprint.read(in))
                : fingerprint.halved().difference(Fingerprint.readHalved(in))), in, known);
    }

    private Envelope read(Head head, BinaryReader in, Function<SummaryId, SummaryPacket> known) {
        int from = head.version() == 1 ? in.int32() : in.agent();
        InvalidMessageException.unless(from >= 0, "its sender is out of range");
        String name = head.version() == 1 ? Envelope.checkedName(in.text()) : in.name();
        if (head.kind() != number(TeamMessage.Member.class) && head.difference().isPresent()) {
            throw new InvalidMessageException("its study differs from this one in " + head.difference().get(), name);
        }
        Message content = head.version() == 1 ? first.read(head.kind(), in) : bodies.read(head.kind(), in, known);
        if (content != null) {
            in.end();
        }
        return new Envelope(from, name, content != null && isOfUse(content, head) ? content : new TeamMessage.Skipped(),
                head.version() >= LIKE_CURRENT);
    }

    private boolean isOfUse(Message content, Head head) {
        if (content instanceof TeamMessage.Member member) {
            // A key shows the mission whatever the design, and an agent that is learning has no design yet.
            return head.difference().isEmpty() || seal != null || member.stage() == TeamMessage.Stage.LEARNING;
        }
        return head.version() >= LIKE_CURRENT || canBeLeft(content);
    }

    private static boolean canBeLeft(Message content) {
        if (content instanceof TeamMessage.LearningReport report) {
            return report.promise() != null && report.promise().isAdopted();
        }
        return content instanceof TeamMessage.Status || content instanceof TeamMessage.Gone
                || content instanceof Message.Share || content instanceof TeamMessage.Piece;
    }
}
