package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Checks the counts and links of a TIFF, which the library would follow into endless loops and huge arrays. */
final class TiffOutline {
    private static final int ENTRY_BYTES = 12;
    private static final int MOST_IMAGES = 10_000;

    private TiffOutline() {
    }

    static void check(byte[] bytes) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(bytes).order(bytes[0] == 'I' ? ByteOrder.LITTLE_ENDIAN
                : ByteOrder.BIG_ENDIAN);
        int images = 0;
        for (int at = file.getInt(4); at != 0; at = file.getInt(at)) {
            if (++images > MOST_IMAGES) {
                throw new IOException("its images link to each other in a circle");
            }
            int entries = Short.toUnsignedInt(file.getShort(at));
            for (at += 2; entries > 0; entries--, at += ENTRY_BYTES) {
                if (Integer.toUnsignedLong(file.getInt(at + 4)) > bytes.length) {
                    throw new IOException("a tag has more values than the file has bytes");
                }
            }
        }
    }
}
