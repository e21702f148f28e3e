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
    private static final List<Class<? extends Letter>> KINDS = List.of(Letter.Status.class, Letter.Gone.class,
            Letter.Delivery.class, Letter.Receipt.class, Letter.Retrieve.class, Letter.Fetch.class,
            Letter.Share.class, Letter.Report.class);
    private static final Pattern EVENT = Pattern.compile("[a-z-]{1,24}");

    private final Fingerprint fingerprint;
    private final ParcelCodec parcels;
    private final int areas;
    private final long limit;

    public Codec(Deployment deployment) {
        fingerprint = Fingerprint.of(deployment);
        parcels = new ParcelCodec(deployment.fuser().supports());
        areas = parcels.supports().size();
        limit = ALLOWANCE + LocalSummary.bytes(parcels.supports().stream().mapToInt(SupportSet::size).max()
                .orElseThrow());
    }

    public Fingerprint fingerprint() {
        return fingerprint;
    }

    public ParcelCodec parcels() {
        return parcels;
    }

    /** Whether a message says that it has a summary in it. Nothing else is checked. */
    public static boolean carriesSummary(byte[] message) {
        int kind = message.length > Integer.BYTES + 1 ? message[Integer.BYTES + 1] - 1 : -1;
        return kind == KINDS.indexOf(Letter.Delivery.class) || kind == KINDS.indexOf(Letter.Share.class);
    }

    public byte[] encode(Envelope envelope) {
        Packer out = new Packer().int32(MAGIC).int8(VERSION).int8(KINDS.indexOf(envelope.letter().getClass()) + 1);
        fingerprint.write(out);
        write(envelope.letter(), out.int32(envelope.from()).text(envelope.name()));
        return out.seal();
    }

    /** Throws a {@link Refusal} unless the message is sound, and of this study. */
    public Envelope decode(byte[] message) {
        Refusal.unless(message.length <= limit, "it is larger than the limit");
        Refusal.unless(message.length > Integer.BYTES && ByteBuffer.wrap(message).getInt() == MAGIC,
                "it is no message of FieldFuse");
        Refusal.unless(message[Integer.BYTES] == VERSION, "it has another version of the format");
        Unpacker in = new Unpacker(message);
        in.int32();
        in.int8();
        int kind = in.int8();
        Fingerprint theirs = Fingerprint.read(in);
        int from = in.int32(0, Integer.MAX_VALUE, "its sender");
        String name = in.text();
        Refusal.unless(Envelope.isName(name), "its sender's name cannot be one");
        fingerprint.difference(theirs).ifPresent(part -> {
            throw new Refusal("its study differs from this one in " + part, name);
        });
        Letter letter = read(kind, in);
        in.end();
        return new Envelope(from, name, letter);
    }

    private void write(Letter letter, Packer out) {
        if (letter instanceof Letter.Status status) {
            Standing standing = status.standing();
            out.int64(status.session()).int64(status.serial()).int32(standing.area()).int64(standing.readings())
                    .flag(standing.done()).flag(standing.draft() != null);
            Optional.ofNullable(standing.draft()).ifPresent(out::label);
            out.list(standing.held(), out::label).list(standing.backups(), out::int32)
                    .list(standing.copies(), copy -> out.int32(copy.owner()).label(copy.label()));
        } else if (letter instanceof Letter.Gone gone) {
            out.int64(gone.session()).flag(gone.orderly());
        } else if (letter instanceof Letter.Delivery delivery) {
            parcels.write(delivery.parcel(), out.int64(delivery.sequence()).flag(delivery.retrieved()));
        } else if (letter instanceof Letter.Receipt receipt) {
            out.int64(receipt.sequence());
        } else if (letter instanceof Letter.Retrieve retrieve) {
            out.int32(retrieve.area());
        } else if (letter instanceof Letter.Fetch fetch) {
            out.list(fetch.blocks(), out::block);
        } else if (letter instanceof Letter.Share share) {
            parcels.write(share.parcel(), out.int64(share.serial()));
        } else if (letter instanceof Letter.Report report) {
            out.list(report.deeds(), deed -> out.text(deed.event()).int32(deed.area()).int32(deed.peer())
                    .int64(deed.bytes()));
        }
    }

    private Letter read(int kind, Unpacker in) {
        return switch (kind) {
            case 1 -> new Letter.Status(in.count(), in.count(), new Standing(area(in, -1), in.count(), in.flag(),
                    in.flag() ? in.label(areas) : null, in.list(() -> in.label(areas)), in.list(() -> area(in, 0)),
                    in.list(() -> new Standing.Copy(in.int32(), in.label(areas)))));
            case 2 -> new Letter.Gone(in.count(), in.flag());
            case 3 -> new Letter.Delivery(in.count(), in.flag(), parcels.read(in));
            case 4 -> new Letter.Receipt(in.count());
            case 5 -> new Letter.Retrieve(area(in, 0));
            case 6 -> new Letter.Fetch(in.list(in::block));
            case 7 -> new Letter.Share(in.count(), parcels.read(in));
            case 8 -> new Letter.Report(in.list(() -> deed(in)));
            default -> throw new Refusal("it is of an unknown kind", null);
        };
    }

    private Letter.Deed deed(Unpacker in) {
        String event = in.text();
        Refusal.unless(EVENT.matcher(event).matches(), "an event's name cannot be one");
        return new Letter.Deed(event, area(in, -1), in.int32(), in.count());
    }

    private int area(Unpacker in, int lowest) {
        return in.int32(lowest, areas, "an area");
    }
}
