package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;

/**
 * Tells whether a last line that has no line end may have been cut short, as when a logger loses power. It is whole if
 * it does not end in a number, or if that number has as many digits as any in that place has lately had. A file
 * that has stopped growing is doubted only if the cut would be gross, and no line before has a number so short.
 */
public final class CutLine {
    /** What to say of such a line. */
    public static final String REASON = "it has no line end, and its last number is shorter than those before it, so "
            + "it may be cut short. If it is whole, end it with a line break";

    private static final int REMEMBERED = 16;
    private static final int TAIL_BYTES = 1 << 16;
    /** In milliseconds: a file that has not changed for so long is finished. */
    private static final long REST = 2000;
    private static final Pattern LAST_NUMBER = Pattern.compile("([.,]?)(?<!\\d)(\\d*)$");

    private final Deque<String> latest = new ArrayDeque<>();

    /** The number of a text file's last line if it may be cut short. */
    public static OptionalInt in(Path file) {
        return FileErrors.reading(file, "a table", () -> {
            byte[] tail;
            long size;
            try (SeekableByteChannel channel = Files.newByteChannel(file)) {
                size = channel.size();
                tail = Channels.newInputStream(channel.position(Math.max(0, channel.size() - TAIL_BYTES)))
                .readAllBytes();
            }
            String text = new String(tail, StandardCharsets.ISO_8859_1);
            List<String> lines = text.lines().toList();
            if (lines.isEmpty() || text.indexOf(0) >= 0 || text.endsWith("\n") || text.endsWith("\r")) {
                return OptionalInt.empty();
            }
            CutLine check = new CutLine();
            String last = lines.get(lines.size() - 1);
            List<String> earlier = lines.stream().limit(lines.size() - 1L).skip(1).toList();
            earlier.forEach(check::note);
            boolean lacksWholeDigits = digits(last) <= Short.MAX_VALUE
                    && earlier.stream().allMatch(line -> digits(line) > digits(last));
            if (!check.isDoubtful(last) || !lacksWholeDigits && staysAt(size, file)) {
                return OptionalInt.empty();
            }
            try (Stream<String> all = Files.lines(file, StandardCharsets.ISO_8859_1)) {
                return OptionalInt.of((int) all.count());
            }
        });
    }

    private static boolean staysAt(long size, Path file) throws IOException {
        long age = System.currentTimeMillis() - Files.getLastModifiedTime(file).toMillis();
        try {
            Thread.sleep(REST - Math.max(0, Math.min(REST, age)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        return Files.size(file) == size;
    }

    /** A row that had its line end. */
    void note(String line) {
        if (latest.add(line) && latest.size() > REMEMBERED) {
            latest.pop();
        }
    }

    boolean isDoubtful(String last) {
        return !last.isEmpty() && "0123456789.-+".indexOf(last.charAt(last.length() - 1)) >= 0
                && latest.stream().anyMatch(line -> digits(line) > digits(last));
    }

    /** Decimals count for more than any digits before a point. */
    private static int digits(String line) {
        Matcher number = LAST_NUMBER.matcher(line.strip());
        boolean commaIsMark = line.indexOf(';') >= 0 || line.indexOf('\t') >= 0;
        return !number.find() ? 0 : number.group(2).length() + (number.group(1).equals(".") || number.group(1)
                .equals(",") && commaIsMark ? Short.MAX_VALUE : 0);
    }
}
