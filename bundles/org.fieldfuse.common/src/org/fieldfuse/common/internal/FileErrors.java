package org.fieldfuse.common.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.engine.Memory;

/** Turns failures of the file system and of format libraries into messages for users. */
public final class FileErrors {
    private FileErrors() {
    }

    /** Reads a file with a library that may throw anything at a damaged one. */
    @FunctionalInterface
    public interface Reading<T> {
        T run() throws IOException;
    }

    public static <T> T reading(Path file, String format, Reading<T> work) {
        requireReadable(file);
        try {
            return work.run();
        } catch (InputException | CancellationException e) {
            throw e;
        } catch (OutOfMemoryError e) {
            throw new InputException("There is not enough memory to read " + file + ". If it is large, use a part of "
                    + "it, or allow more with FIELDFUSE_OPTS=-Xmx<size>. If it is not, its sizes are wrong.", e);
        } catch (IOException | RuntimeException | AssertionError | StackOverflowError e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof InputException known) {
                    throw known;
                }
            }
            throw new InputException(file + " is damaged, or is not " + format + ": " + reason(e), e);
        }
    }

    public static void requireReadable(Path file) {
        if (!Files.exists(file)) {
            throw new InputException("The file " + file + " does not exist.");
        }
        if (Files.isDirectory(file)) {
            throw new InputException(file + " is a folder, not a file.");
        }
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + " is a pipe or a device, and files are read twice. Save it to disk first.");
        }
        if (!Files.isReadable(file)) {
            throw new InputException("Cannot read " + file + ": permission denied.");
        }
    }

    /** Refuses a file too large to be read whole. */
    public static void requireSmall(Path file) throws IOException {
        Limits.require(Files.size(file), Limits.DOCUMENT_BYTES, "bytes in " + file, "Use a smaller file");
        Memory.require(8.0 * Files.size(file), "Reading " + file, "Use a smaller file");
    }

    public static String reason(Throwable failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied.";
        }
        if (failure instanceof EOFException) {
            return "it ends too soon.";
        }
        if (failure instanceof UncheckedIOException && !(failure instanceof OutputException)) {
            return reason(failure.getCause());
        }
        String message = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        boolean isOfJava = failure instanceof IndexOutOfBoundsException || failure instanceof NullPointerException
                || failure instanceof ClassCastException;
        return message == null || message.isBlank() || isOfJava ? "its structure is not as expected."
                : message.strip().lines().findFirst().orElseThrow().replaceAll("^([a-z0-9]+\\.)+\\w+: |\\.$", "") + ".";
    }
}
