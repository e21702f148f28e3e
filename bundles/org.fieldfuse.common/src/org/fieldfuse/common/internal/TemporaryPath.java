package org.fieldfuse.common.internal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A hidden name for a file or a folder that is being made. A lock file beside it shows that its maker lives, so that
 * what a killed process left is cleared by the next that writes there.
 */
public final class TemporaryPath implements AutoCloseable {
    private static final String PREFIX = ".fieldfuse-";
    private static final String OWN = PREFIX + UUID.randomUUID() + "-";
    private static final String CONTENT = ".tmp";
    private static final String LOCK = ".lock";
    /** Numbers are used again, as Java remembers each name that it is to delete on exit. */
    private static final BitSet IN_USE = new BitSet();

    private final int number;
    private final Path path;
    private final FileChannel lock;

    /** Nothing has the {@link #path} yet. */
    public TemporaryPath(Path folder) throws IOException {
        clearAbandoned(folder);
        synchronized (IN_USE) {
            number = IN_USE.nextClearBit(0);
            IN_USE.set(number);
        }
        path = folder.resolve(OWN + number + CONTENT);
        lock = FileChannel.open(PrivateFiles.createFile(lockOf(path)), StandardOpenOption.WRITE);
        tryLock(lock);
        Stream.of(lockOf(path), path).map(Path::toFile).forEach(File::deleteOnExit);
    }

    public Path path() {
        return path;
    }

    /** Deletes whatever still has the path. */
    @Override
    public void close() throws IOException {
        lock.close();
        if (delete(path) && delete(lockOf(path))) {
            synchronized (IN_USE) {
                IN_USE.clear(number);
            }
        }
    }

    private static void clearAbandoned(Path folder) {
        String[] names = folder.toFile().list((parent, name) -> name.startsWith(PREFIX) && name.endsWith(CONTENT)
                && !name.startsWith(OWN));
        Stream.ofNullable(names).flatMap(Arrays::stream).map(folder::resolve).filter(TemporaryPath::isAbandoned)
                .filter(TemporaryPath::delete).map(TemporaryPath::lockOf).forEach(TemporaryPath::delete);
    }

    private static boolean isAbandoned(Path content) {
        try (FileChannel channel = FileChannel.open(lockOf(content), StandardOpenOption.WRITE)) {
            return tryLock(channel);
        } catch (IOException e) {
            return e instanceof NoSuchFileException;
        }
    }

    /** Where the file system has no locks, nobody gets one, and nothing is cleared. */
    private static boolean tryLock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException | OverlappingFileLockException e) {
            return false;
        }
    }

    private static Path lockOf(Path content) {
        return content.resolveSibling(content.getFileName().toString().replace(CONTENT, LOCK));
    }

    /** Says whether it is gone. Links are not followed. */
    private static boolean delete(Path doomed) {
        try (Stream<Path> tree = Files.walk(doomed)) {
            return tree.sorted(Comparator.reverseOrder()).map(Path::toFile).allMatch(File::delete);
        } catch (IOException | UncheckedIOException e) {
            return Files.notExists(doomed, LinkOption.NOFOLLOW_LINKS);
        }
    }
}
