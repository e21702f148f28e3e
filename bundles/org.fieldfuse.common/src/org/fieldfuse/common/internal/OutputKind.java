package org.fieldfuse.common.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/**
 * A kind of file that FieldFuse writes, and how it knows its own. Each file gets a stamp in an extended attribute,
 * which serves any format. A copy, or a file system, can lack that, and a signature in the first bytes then tells.
 *
 * @param name such as "a map"
 * @param signature searched for in the file's start, unzipped, with a character for each byte
 */
public record OutputKind(String name, String signature) {
    /** The signature of a format that has none. */
    public static final String UNSIGNED = "(?!)";
    /** A study holds its user's edits, so none is ever stamped or taken to be FieldFuse's own. */
    public static final OutputKind STUDY = new OutputKind("a study", UNSIGNED);

    private static final String STAMP = "user:fieldfuse";
    private static final int START_BYTES = 1 << 20;

    /** Writes a file of this kind, whole or not at all. */
    public void write(Path file, AtomicFile.Content content) {
        AtomicFile.write(file, content);
        stamp(file);
    }

    public void stamp(Path file) {
        try {
            Files.setAttribute(file, STAMP, stampOf(file));
        } catch (IOException | UnsupportedOperationException e) {
            // The signature must do.
        }
    }

    /** Whether FieldFuse wrote the file as one of this kind, and nothing has changed it since. */
    public boolean isStampedOn(Path file) {
        try {
            return Arrays.equals((byte[]) Files.getAttribute(file, STAMP), stampOf(file));
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException e) {
            return false;
        }
    }

    public boolean isOwn(Path file) {
        return isStampedOn(file) || Pattern.compile(signature, Pattern.DOTALL).matcher(start(file)).find();
    }

    private byte[] stampOf(Path file) throws IOException {
        return (name + ", " + Files.size(file) + ", " + Files.getLastModifiedTime(file))
                .getBytes(StandardCharsets.UTF_8);
    }

    private static String start(Path file) {
        try (InputStream bytes = Files.newInputStream(file); InputStream in = file.toString().toLowerCase(Locale.ROOT)
                .endsWith(".gz") ? new GZIPInputStream(bytes) : bytes) {
            return new String(in.readNBytes(START_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }
}
