package org.fieldfuse.io.internal.read;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.ReadOptions;

/** Opens text however it was saved: gzipped or not, in any common encoding, with or without a byte-order mark. */
final class TextInput {
    static final int BUFFER = 1 << 16;
    private static final int HEAD = 256;
    private static final long FREE_EXPANSION = 64L << 20;

    private TextInput() {
    }

    static InputStream bytes(Path file) throws IOException {
        return isGzipped(file)
                ? new BufferedInputStream(new GZIPInputStream(Files.newInputStream(file), BUFFER), BUFFER)
                : new BufferedInputStream(Files.newInputStream(file), BUFFER);
    }

    /** Characters, with the limits on size and line length enforced, and tabs as spaces if asked. */
    static Reader characters(Path file, ReadOptions options, boolean tabsAsSpaces) throws IOException {
        return characters(file, options, tabsAsSpaces, Limits.LINE_LENGTH);
    }

    static Reader characters(Path file, ReadOptions options, boolean tabsAsSpaces, int longestLine) throws IOException {
        Charset charset;
        try (InputStream in = bytes(file)) {
            charset = options.encoding() != null ? Charset.forName(options.encoding()) : detect(in.readNBytes(BUFFER));
        }
        return new Guarded(new InputStreamReader(bytes(file), charset), file, mostUnpacked(file), tabsAsSpaces,
                longestLine);
    }

    static long mostUnpacked(Path file) throws IOException {
        return Math.min(Limits.DECOMPRESSED_BYTES, FREE_EXPANSION + Limits.EXPANSION * Files.size(file));
    }

    static boolean isGzipped(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(2), new byte[] {0x1f, (byte) 0x8b});
        }
    }

    /** What formats are told by. */
    static byte[] head(Path file) throws IOException {
        try (InputStream in = bytes(file)) {
            return in.readNBytes(HEAD);
        }
    }

    /** Numbers are the same in every one-byte code page, so a wrong guess among those can only misspell a name. */
    static Charset detect(byte[] head) {
        String start = new String(head, 0, Math.min(4, head.length), StandardCharsets.ISO_8859_1);
        if (start.matches("(?s)(ÿþ|[^\0]\0)\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.matches("(?s)\0\0(þÿ|\0[^\0])")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.matches("(?s)(ÿþ|[^\0]\0).*")) {
            return StandardCharsets.UTF_16LE;
        }
        if (start.matches("(?s)(þÿ|\0[^\0]).*")) {
            return StandardCharsets.UTF_16BE;
        }
        boolean utf8 = !StandardCharsets.UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false).isError();
        return utf8 ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
    }

    private static final class Guarded extends Reader {
        private final Reader in;
        private final Path file;
        private final long limit;
        private final boolean tabsAsSpaces;
        private final int longestLine;
        private long total;
        private int lineLength;
        private int lineEnds;

        Guarded(Reader in, Path file, long limit, boolean tabsAsSpaces, int longestLine) {
            this.longestLine = longestLine;
            this.in = in;
            this.file = file;
            this.limit = limit;
            this.tabsAsSpaces = tabsAsSpaces;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            int end = offset;
            for (int i = offset; i < offset + count; i++) {
                char c = buffer[i];
                lineLength = c == '\n' || c == '\r' ? 0 : lineLength + 1;
                lineEnds = lineLength == 0 ? lineEnds + 1 : 0;
                // Byte-order marks, also those inside joined files, and the DOS end-of-file mark are not text.
                if (c != '\ufeff' && c != '\u001a') {
                    buffer[end++] = c == '\t' && tabsAsSpaces ? ' ' : c;
                }
            }
            total += Math.max(0, count);
            if (lineLength > longestLine || lineEnds > Limits.LINE_ENDS || total > limit) {
                Limits.require(lineEnds, Limits.LINE_ENDS, "line ends in a row in " + file, "Remove the blank lines");
                Limits.require(lineLength, longestLine, "characters in one line of " + file,
                        "Check that it is a table with one reading in each line");
                Limits.require(total, limit, "decompressed bytes of " + file, "Unpack it first, or use a part of it");
            }
            return count <= 0 ? count : end > offset ? end - offset : read(buffer, offset, length);
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
