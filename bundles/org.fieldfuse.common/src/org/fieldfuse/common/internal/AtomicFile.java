package org.fieldfuse.common.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.UUID;

import org.fieldfuse.covariance.internal.InputException;

/** Writes a file so that it is either whole or as it was before: to a sibling, which is synced and then renamed. */
public final class AtomicFile {
    private AtomicFile() {
    }

    /** Writes the content to a path. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Path file) throws IOException;
    }

    /** Fails before any work is done if the file could not be written, or is one of the inputs. */
    public static void requireWritable(Path file, Collection<Path> inputs) {
        if (Files.isDirectory(file)) {
            throw new InputException("Cannot write " + file + ": it is a folder. Name a file.");
        }
        Path folder = file.toAbsolutePath().getParent();
        if (!Files.isDirectory(folder)) {
            throw new InputException("Cannot write " + file + ": the folder " + folder + " does not exist.");
        }
        if (!isDevice(file) && (!Files.isWritable(folder) || Files.exists(file) && !Files.isWritable(file))) {
            throw new InputException("Cannot write " + file + ": permission denied.");
        }
        for (Path input : inputs) {
            if (Files.exists(file) && Files.exists(input) && FileErrors.reading(input, "a file",
                    () -> Files.isSameFile(file, input))) {
                throw new InputException("The output " + file + " is also an input, and would be overwritten. "
                        + "Choose another name.");
            }
        }
    }

    public static void write(Path file, Content content) {
        try {
            if (isDevice(file)) {
                content.writeTo(file);
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
            }
        } catch (OutputException e) {
            throw e;
        } catch (IOException | UncheckedIOException e) {
            throw new OutputException("Cannot write " + file + ": " + FileErrors.reason(e), e);
        }
    }

    private static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    private static void replace(Path target, Content content) throws IOException {
        Path sibling = Files.createFile(target.resolveSibling(".fieldfuse-" + UUID.randomUUID() + ".tmp"));
        sibling.toFile().deleteOnExit();
        try {
            content.writeTo(sibling);
            if (Files.exists(target) && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(sibling, Files.getPosixFilePermissions(target));
            }
            try (FileChannel channel = FileChannel.open(sibling, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            Files.move(sibling, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(sibling);
        }
    }
}
