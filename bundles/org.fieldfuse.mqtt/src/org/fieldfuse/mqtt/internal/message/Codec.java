package org.fieldfuse.mqtt.internal.message;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

import org.fieldfuse.model.internal.MessageFormat;
import org.fieldfuse.solver.internal.encoding.SummaryCodec;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.SummaryId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.study.internal.design.Deployment;

/** Frames messages in the version that a team's study asks for. docs/messages.md describes both. */
public final class Codec {
    /** "FFUS". */
    private static final int MAGIC = 0x46465553;
    /** Room for the names of two million blocks beside the largest summary. */
    private static final int ALLOWANCE = 16 << 20;
    /** A kind's number is its place here, from 1. */
    private static final List<Class<? extends Message>> KINDS = List.of(TeamMessage.Status.class,
            TeamMessage.Gone.class,
            Message.Delivery.class, Message.Receipt.class, Message.Retrieve.class, Message.Fetch.class,
                    Message.Share.class,
            TeamMessage.Report.class, TeamMessage.Piece.class, TeamMessage.Lesson.class);


    private final Fingerprint fingerprint;
    private final FirstVersion first;
    private final SecondVersion second;
    private final long largestSummary;
    private int version;

    public Codec(Deployment deployment) {
        version = deployment.messages() == MessageFormat.VERSION_1 ? 1 : 2;
        fingerprint = Fingerprint.of(deployment);
        first = new FirstVersion(deployment.areas());
        second = new SecondVersion(deployment.areas(), deployment.messages() == MessageFormat.COMPACT
                ? SummaryCodec.COMPACT : SummaryCodec.EXACT);
        largestSummary = LocalSummary.bytes(deployment.fuser().supports().stream().mapToInt(SupportSet::size).max()
                .orElseThrow());
    }

    /**
     * Changes to the version of a message, if that is sound and of this study. For a watcher that has yet to meet its
     * team.
     */
    public void follow(byte[] message) {
        int before = version;
        version = message.length > Integer.BYTES && message[Integer.BYTES] == 2 ? 2 : 1;
        try {
            decode(message, known -> null);
        } catch (InvalidMessageException e) {
            version = before;
        }
    }

    public Fingerprint fingerprint() {
        return fingerprint;
    }

    /** Whether long messages can go in pieces, and deliveries leave their summaries to be fetched. */
    public boolean splits() {
        return version > 1;
    }

    /** In bytes, with every bit. */
    public long largestSummary() {
        return largestSummary;
    }

    /** The length of the longest message that is read. */
    public long limit() {
        return ALLOWANCE + largestSummary;
    }

    /** Whether a message says that it has a summary in it, or a piece of one. Nothing else is checked. */
    public static boolean carriesSummary(byte[] message) {
        int kind = message.length > Integer.BYTES + 1 && message[0] != 0 ? message[Integer.BYTES + 1] - 1 : -1;
        return kind == KINDS.indexOf(Message.Delivery.class) && message[Integer.BYTES] == 1
                || kind == KINDS.indexOf(Message.Share.class) || kind == KINDS.indexOf(TeamMessage.Piece.class);
    }

    public byte[] encode(Envelope envelope) {
        return encode(envelope, List.of());
    }

    /** For a receiver that has the {@code known} summaries. */
    public byte[] encode(Envelope envelope, Collection<SummaryPacket> known) {
        BinaryWriter out = new BinaryWriter().int32(MAGIC).int8(version).int8(KINDS.indexOf(envelope.message()
                .getClass()) + 1);
        if (version == 1) {
            fingerprint.write(out);
            first.write(envelope.message(), out.int32(envelope.from()).text(envelope.name()));
        } else {
            fingerprint.writeHalved(out);
            second.write(envelope.message(), known, out.agent(envelope.from()).bytes(envelope.name()
                    .getBytes(StandardCharsets.UTF_8)));
        }
        return out.seal();
    }

    /**
     * Throws an {@link InvalidMessageException} unless the message is sound, and of this study.
     *
     * @param known finds the summaries that the receiver has, or gives null
     */
    public Envelope decode(byte[] message, Function<SummaryId, SummaryPacket> known) {
        InvalidMessageException.unless(message.length <= limit(), "it is larger than the limit");
        InvalidMessageException.unless(message.length > Integer.BYTES && ByteBuffer.wrap(message).getInt() == MAGIC,
                "it is no message of FieldFuse");
        int theirVersion = message[Integer.BYTES];
        InvalidMessageException.unless(theirVersion == 1 || theirVersion == 2, "it has another version of the format");
        BinaryReader in = new BinaryReader(message);
        in.int32();
        in.int8();
        int kind = in.int8();
        Fingerprint theirs = theirVersion == 1 ? Fingerprint.read(in) : Fingerprint.readHalved(in);
        int from = theirVersion == 1 ? in.int32() : in.agent();
        InvalidMessageException.unless(from >= 0, "its sender is out of range");
        String name = theirVersion == 1 ? in.text() : new String(in.bytes(), StandardCharsets.UTF_8);
        InvalidMessageException.unless(Envelope.isName(name), "its sender's name cannot be one");
        (theirVersion == 1 ? fingerprint : fingerprint.halved()).difference(theirs)
                .or(() -> Optional.of("the version of its messages").filter(part -> theirVersion != version))
                .ifPresent(part -> {
                    throw new InvalidMessageException("its study differs from this one in " + part, name);
                });
        Message content = version == 1 ? first.read(kind, in) : second.read(kind, in, known);
        if (content == null) {
            return new Envelope(from, name, new TeamMessage.Skipped());
        }
        in.end();
        return new Envelope(from, name, content);
    }
}
