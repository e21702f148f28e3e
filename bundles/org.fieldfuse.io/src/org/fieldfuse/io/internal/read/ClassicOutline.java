package org.fieldfuse.io.internal.read;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

import org.fieldfuse.common.internal.Limits;

/** Checks the counts in a classic NetCDF header against the file's size, before the library allocates by them. */
final class ClassicOutline {
    /** By type number: byte, char, short, int, float, double. */
    private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 4, 8};

    private final DataInputStream in;
    private final long size;

    private ClassicOutline(DataInputStream in, long size) {
        this.in = in;
        this.size = size;
    }

    static void check(Path file) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            int magic = in.readInt();
            if (magic >>> Byte.SIZE == 0x434446) {
                new ClassicOutline(in, Files.size(file)).header(magic & 0xff);
            }
        }
    }

    private void header(int version) throws IOException {
        int records = Math.max(0, in.readInt());
        long[] lengths = new long[list()];
        for (int d = 0; d < lengths.length; d++) {
            skip(count());
            long length = Integer.toUnsignedLong(in.readInt());
            lengths[d] = length == 0 ? records : length;
        }
        attributes();
        for (int variables = list(); variables > 0; variables--) {
            skip(count());
            double cells = 1;
            for (int rank = count(); rank > 0; rank--) {
                cells *= lengths[in.readInt()];
            }
            attributes();
            double bytes = cells * TYPE_BYTES[in.readInt()];
            in.readInt();
            if (bytes + (version == 1 ? in.readInt() : in.readLong()) > size && bytes > 0) {
                throw new EOFException();
            }
        }
    }

    private void attributes() throws IOException {
        for (int attributes = list(); attributes > 0; attributes--) {
            skip(count());
            skip((long) TYPE_BYTES[in.readInt()] * count());
        }
    }

    private int list() throws IOException {
        in.readInt();
        return count();
    }

    private int count() throws IOException {
        int count = in.readInt();
        if (count < 0 || count > Math.min(size, Limits.LINE_LENGTH)) {
            throw new IOException("its header gives a count that cannot be right");
        }
        return count;
    }

    private void skip(long bytes) throws IOException {
        in.skipNBytes((bytes + 3) / 4 * 4);
    }
}
