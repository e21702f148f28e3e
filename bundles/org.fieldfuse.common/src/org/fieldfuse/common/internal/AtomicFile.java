package org.fieldfuse.common.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;


/** Writes a file so that it is either whole or as it was before: to a sibling, which is synced and then renamed. */
public final class AtomicFile {
    private AtomicFile() {
    }

    /** Writes the content to a path. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Path file) throws IOException;
    }

    /** A file that is replaced keeps its permissions. */
    public static void write(Path file, Content content) {
        write(file, false, content);
    }

    /** If it is {@code secret}, only its owner may read it. */
    public static void write(Path file, boolean secret, Content content) {
        try {
            if (isDevice(file)) {
                content.writeTo(file);
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), secret, content);
            }
        } catch (OutputException e) {
            throw e;
        } catch (IOException | UncheckedIOException e) {
            throw new OutputException("Cannot write " + file + ": " + FileErrors.reason(e), e);
        }
    }

    static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    }

    private static void replace(Path target, boolean secret, Content content) throws IOException {
        try (TemporaryPath scratch = new TemporaryPath(target.getParent())) {
            Path sibling = scratch.path();
            if (secret) {
                PrivateFiles.createFile(sibling);
            } else if (Files.exists(target) && PrivateFiles.isPosix(target)) {
                Files.setPosixFilePermissions(PrivateFiles.createFile(sibling), Files.getPosixFilePermissions(target));
            } else {
                Files.createFile(sibling);
            }
            content.writeTo(sibling);
            try (FileChannel channel = FileChannel.open(sibling, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            Files.move(sibling, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }
}
