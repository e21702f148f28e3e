package org.fieldfuse.mqtt.internal.message;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

import org.fieldfuse.solver.internal.protocol.InvalidMessageException;

/** Puts long messages together again. Pieces may come in any order, and from several sendings of one message. */
public final class Pieces {
    private static final long MOST_BYTES = 32L << 20;

    private final long limit;
    private final Map<Key, Partial> partial = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    private record Key(int from, int checksum, int length) {
    }

    private record Partial(byte[] message, BitSet arrived) {
    }

    /** For messages up to this length. */
    public Pieces(long limit) {
        this.limit = limit;
    }

    /** The piece of a message that starts at an offset, with so many bytes at most. */
    public static TeamMessage.Piece of(byte[] message, int offset, int most) {
        return new TeamMessage.Piece(ByteBuffer.wrap(message).getInt(message.length - Integer.BYTES), message.length,
                offset,
                Arrays.copyOfRange(message, offset, Math.min(message.length, offset + most)));
    }

    /** The whole message, if this was its last piece. */
    public Optional<byte[]> add(int from, TeamMessage.Piece piece) {
        int length = piece.length();
        InvalidMessageException.unless(length <= limit && (long) piece.offset() + piece.content().length <= length,
                "it is a piece of no message");
        Key key = new Key(from, piece.checksum(), length);
        if (!partial.containsKey(key)) {
            for (Iterator<Key> oldest = partial.keySet().iterator(); oldest.hasNext() && bytes
                    + length > MOST_BYTES; oldest.remove()) {
                bytes -= oldest.next().length();
            }
            partial.put(key, new Partial(new byte[length], new BitSet()));
            bytes += length;
        }
        Partial known = partial.get(key);
        System.arraycopy(piece.content(), 0, known.message(), piece.offset(), piece.content().length);
        known.arrived().set(piece.offset(), piece.offset() + piece.content().length);
        if (known.arrived().nextClearBit(0) < length) {
            return Optional.empty();
        }
        partial.remove(key);
        bytes -= length;
        return Optional.of(known.message());
    }
}
