package org.fieldfuse.io.internal.tiff;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.InflaterInputStream;

import org.tukaani.xz.XZInputStream;

import io.airlift.compress.zstd.ZstdInputStream;

/** Unpacks one strip or tile. */
final class TiffCompression {
    static final int NONE = 1;
    private static final int LZW = 5;
    private static final int PACK_BITS = 32773;
    private static final int LZMA = 34925;
    private static final int ZSTD = 50000;
    private static final Set<Integer> DEFLATE = Set.of(8, 32946);
    private static final Map<Integer, String> OTHERS = Map.of(2, "CCITT", 3, "CCITT", 4, "CCITT", 6, "JPEG", 7, "JPEG",
            34712, "JPEG 2000", 34887, "LERC", 50001, "WebP", 50002, "JPEG XL");
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int LONGEST_CODE = 12;
    private static final int LZMA_KILOBYTES = 100_000;

    private TiffCompression() {
    }

    /** The name of a compression that is not read. */
    static Optional<String> unknown(int code) {
        return DEFLATE.contains(code) || Set.of(NONE, LZW, PACK_BITS, LZMA, ZSTD).contains(code) ? Optional.empty()
                : Optional.of(OTHERS.getOrDefault(code, "number " + code));
    }

    /** The first {@code size} bytes. */
    static byte[] unpack(int code, byte[] packed, int size) throws IOException {
        InputStream in = new ByteArrayInputStream(packed);
        try (InputStream unpacked = DEFLATE.contains(code) ? new InflaterInputStream(in) : code == ZSTD
                ? new ZstdInputStream(in) : code == LZMA ? new XZInputStream(in, LZMA_KILOBYTES) : in) {
            byte[] bytes = code == LZW ? lzw(packed, size) : code == PACK_BITS ? packBits(in, size)
                    : unpacked.readNBytes(size);
            if (bytes.length < size) {
                throw new EOFException();
            }
            return bytes;
        }
    }

    private static byte[] packBits(InputStream in, int size) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        while (out.size() < size && in.available() > 1) {
            int count = (byte) in.read();
            byte[] run = count >= 0 ? in.readNBytes(count + 1) : new byte[count == Byte.MIN_VALUE ? 0 : 1 - count];
            if (count < 0 && run.length > 0) {
                Arrays.fill(run, (byte) in.read());
            }
            out.writeBytes(run);
        }
        return out.toByteArray();
    }

    /** TIFF 6.0, section 13. Each string of the table is a stretch of what has been written already. */
    private static byte[] lzw(byte[] packed, int size) {
        byte[] out = new byte[(int) Math.min(size, (long) packed.length << LONGEST_CODE)];
        int[] starts = new int[1 << LONGEST_CODE];
        int[] lengths = new int[starts.length];
        int next = END;
        int written = 0;
        int bits = 0;
        int held = 0;
        for (int i = 0; i < packed.length && written < out.length; i++) {
            bits = bits << Byte.SIZE | Byte.toUnsignedInt(packed[i]);
            held += Byte.SIZE;
            int width = Math.min(LONGEST_CODE, Integer.SIZE - Integer.numberOfLeadingZeros(next + 1));
            if (held < width) {
                continue;
            }
            held -= width;
            int code = bits >>> held & (1 << width) - 1;
            if (code == END || code > next) {
                break;
            }
            int length = code < CLEAR ? 1 : lengths[code];
            if (code != CLEAR && next + 1 < starts.length) {
                starts[++next] = written;
                lengths[next] = length + 1;
            }
            for (int k = 0; k < length && written < out.length; k++) {
                out[written++] = code < CLEAR ? (byte) code : out[starts[code] + k];
            }
            next = code == CLEAR ? END : next;
        }
        return written == size ? out : new byte[0];
    }
}
