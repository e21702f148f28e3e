package org.fieldfuse.common.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Reads a stretch of a file whose own numbers say where it lies, and so may be wrong. */
public final class FileBytes {
    private FileBytes() {
    }

    /** Fails, before it takes any memory, if the file does not have them all. */
    public static ByteBuffer read(FileChannel file, long from, long count) throws IOException {
        if (from < 0 || count < 0 || count > Math.min(Integer.MAX_VALUE, file.size() - from)) {
            throw new EOFException();
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) count);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, from + bytes.position()) < 0) {
                throw new EOFException();
            }
        }
        return bytes.flip();
    }
}
