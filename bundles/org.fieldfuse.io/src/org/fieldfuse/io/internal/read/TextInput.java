package org.fieldfuse.io.internal.read;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.ReadOptions;
import org.mozilla.universalchardet.Constants;
import org.mozilla.universalchardet.UniversalDetector;
import org.tukaani.xz.XZInputStream;

/**
 * Opens text however it was saved: compressed by gzip or xz or not, in any common encoding, with or without a
 * byte-order mark.
 */
final class TextInput {
    static final int BUFFER = 1 << 16;
    private static final int HEAD = 256;
    private static final String GZIP = "\u001f\u008b";
    private static final String XZ = "\u00fd7zXZ";
    /** Twice what xz's strongest preset needs. */
    private static final int XZ_KIBIBYTES = 128 << 10;
    private static final long FREE_EXPANSION = 64L << 20;

    private TextInput() {
    }

    static InputStream bytes(Path file) throws IOException {
        String start = start(file);
        InputStream in = Files.newInputStream(file);
        if (start.startsWith(XZ)) {
            return new BufferedInputStream(new XZInputStream(new BufferedInputStream(in), XZ_KIBIBYTES), BUFFER);
        }
        return new BufferedInputStream(start.startsWith(GZIP) ? new GZIPInputStream(in, BUFFER) : in, BUFFER);
    }

    /** Characters, with the limits on size and line length enforced, and tabs as spaces if asked. */
    static Reader characters(Path file, ReadOptions options, boolean tabsAsSpaces) throws IOException {
        return characters(file, options, tabsAsSpaces, Limits.LINE_LENGTH);
    }

    static Reader characters(Path file, ReadOptions options, boolean tabsAsSpaces, int longestLine) throws IOException {
        return new Guarded(new InputStreamReader(bytes(file), charset(file, options)), file, mostUnpacked(file),
                tabsAsSpaces, longestLine);
    }

    /** The one that the options name, or else the one that juniversalchardet sees in the start of the file. */
    static Charset charset(Path file, ReadOptions options) throws IOException {
        try (InputStream in = bytes(file)) {
            String name = options.encoding() != null ? options.encoding()
                    : UniversalDetector.detectCharset(new ByteArrayInputStream(in.readNBytes(BUFFER)));
            return name == null || name.equals(Constants.CHARSET_US_ASCII) ? StandardCharsets.UTF_8
                    : Charset.forName(name);
        }
    }

    static long mostUnpacked(Path file) throws IOException {
        return Math.min(Limits.DECOMPRESSED_BYTES, FREE_EXPANSION + Limits.EXPANSION * Files.size(file));
    }

    static boolean isCompressed(Path file) throws IOException {
        return Stream.of(GZIP, XZ).anyMatch(start(file)::startsWith);
    }

    private static String start(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(XZ.length()), StandardCharsets.ISO_8859_1);
        }
    }

    /** What formats are told by. */
    static byte[] head(Path file) throws IOException {
        try (InputStream in = bytes(file)) {
            return in.readNBytes(HEAD);
        }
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
