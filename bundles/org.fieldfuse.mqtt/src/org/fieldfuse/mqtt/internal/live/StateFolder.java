package org.fieldfuse.mqtt.internal.live;

import java.io.File;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.common.internal.PrivateFiles;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.mqtt.internal.state.Store;

/** An agent's store on disk, which only its owner may read, and one process at a time may use. */
public final class StateFolder implements Store, AutoCloseable {
    private static final String LOCK = "lock";
    private static final String UNFINISHED = "unfinished";

    private final Path folder;
    private final FileChannel lock;

    public StateFolder(Path folder) {
        this.folder = folder;
        try {
            if (Files.exists(folder) && !Files.exists(folder.resolve(LOCK)) && !Files.exists(folder.resolve("state"))
                    && (!Files.isDirectory(folder) || !names().isEmpty())) {
                throw new InputException(folder + " is there already, and is no agent's state. Give another "
                        + Remedy.STATE + ".");
            }
            PrivateFiles.claimFolder(folder);
            lock = FileChannel.open(create(LOCK), StandardOpenOption.WRITE);
            if (!isLocked(lock)) {
                lock.close();
                throw new InputException("Another agent is running with the state in " + folder + ". Stop it first.");
            }
        } catch (IOException e) {
            throw new InputException("Cannot keep the state in " + folder + ": " + FileErrors.reason(e), e);
        }
    }

    /** Where an agent keeps its state unless it is told. No name can lead out of the working folder. */
    public static Path defaultFor(String name) {
        return Path.of("agent-" + URLEncoder.encode(name, StandardCharsets.UTF_8).replace("*", "%2A") + ".state");
    }

    @Override
    public Optional<byte[]> read(String name) {
        return read(folder.resolve(name));
    }

    static Optional<byte[]> read(Path file) {
        return !Files.exists(file) ? Optional.empty() : Optional.of(FileErrors.reading(file, "a state", () -> {
            FileErrors.requireSmall(file);
            return Files.readAllBytes(file);
        }));
    }

    @Override
    public void write(String name, byte[] content) {
        try {
            Path sibling = Files.write(create(UNFINISHED), content);
            sync(sibling, StandardOpenOption.WRITE);
            Files.move(sibling, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            // Windows cannot open a folder, and needs no sync of one.
            if (File.separatorChar == '/') {
                sync(folder, StandardOpenOption.READ);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void append(String name, byte[] content) {
        try (FileChannel channel = FileChannel.open(folder.resolve(name), StandardOpenOption.APPEND)) {
            for (ByteBuffer rest = ByteBuffer.wrap(content); rest.hasRemaining();) {
                channel.write(rest);
            }
            channel.force(false);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public long truncate(String name, long length) {
        try (FileChannel channel = FileChannel.open(folder.resolve(name), StandardOpenOption.WRITE)) {
            return channel.truncate(length).size();
        } catch (NoSuchFileException e) {
            return 0;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void delete(String name) {
        try {
            Files.deleteIfExists(folder.resolve(name));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public Set<String> names() {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).collect(Collectors.toSet());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public String toString() {
        return folder.toString();
    }

    private Path create(String name) throws IOException {
        try {
            return PrivateFiles.createFile(folder.resolve(name));
        } catch (FileAlreadyExistsException e) {
            return folder.resolve(name);
        }
    }

    private OutputException failure(IOException cause) {
        return new OutputException("Cannot keep the state in " + folder + ": " + FileErrors.reason(cause), cause);
    }

    private static boolean isLocked(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    private static void sync(Path path, StandardOpenOption mode) throws IOException {
        try (FileChannel channel = FileChannel.open(path, mode)) {
            channel.force(true);
        }
    }
}
