package org.fieldfuse.mqtt.internal.state;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

import org.fieldfuse.mqtt.internal.message.BinaryReader;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;

/** Frames the entries of a log, so that one that a crash cut short can be told from damage. */
final class LogEntries {
    private static final int HEADER = 2 * Integer.BYTES;

    private LogEntries() {
    }

    /** The length, its complement, and the entry with its checksum. */
    static byte[] frame(byte[] entry) {
        return ByteBuffer.allocate(HEADER + entry.length).putInt(entry.length).putInt(~entry.length).put(entry)
                .array();
    }

    /** Gives the reader each whole entry, and says whether that was all. Only the last can be unfinished. */
    static boolean read(byte[] log, Consumer<BinaryReader> reader) {
        int position = 0;
        for (BinaryReader entry = at(log, 0); entry != null; entry = at(log, position)) {
            reader.accept(entry);
            position += HEADER + ByteBuffer.wrap(log).getInt(position);
        }
        InvalidMessageException.unless(IntStream.range(position, log.length).allMatch(later -> at(log, later) == null),
                "an entry of its log is garbled");
        return position == log.length;
    }

    /** Null unless a whole entry starts here. */
    private static BinaryReader at(byte[] log, int position) {
        ByteBuffer bytes = ByteBuffer.wrap(log);
        int length = log.length - position < HEADER ? -1 : bytes.getInt(position);
        if (length < 0 || length > log.length - position - HEADER || bytes.getInt(position
                + Integer.BYTES) != ~length) {
            return null;
        }
        try {
            return new BinaryReader(Arrays.copyOfRange(log, position + HEADER, position + HEADER + length));
        } catch (InvalidMessageException wrongChecksum) {
            return null;
        }
    }
}
