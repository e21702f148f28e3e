package org.fieldfuse.io.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;

import org.fieldfuse.common.internal.AtomicFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The temporary files behind every output. */
class AtomicFileTest {
    @TempDir
    private Path folder;

    private Set<String> names() {
        return Set.of(folder.toFile().list());
    }

    @ParameterizedTest
    @CsvSource({"rw-------,false,rw-------", "rw-rw-r--,false,rw-rw-r--", "rw-rw-r--,true,rw-------"})
    void aTemporaryFileHasItsPermissionsBeforeItsContent(String before, boolean secret, String after)
            throws IOException {
        Path file = Files.setPosixFilePermissions(Files.writeString(folder.resolve("a"), "old"),
                PosixFilePermissions.fromString(before));
        AtomicFile.write(file, secret, sibling -> {
            assertEquals(after, PosixFilePermissions.toString(Files.getPosixFilePermissions(sibling)));
            Files.writeString(sibling, "new");
        });
        assertEquals(after, PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
        assertEquals(Set.of("a"), names());
    }

    @Test
    void whatAKilledRunLeftIsClearedAndALivingRunsIsNot() throws IOException {
        Files.createDirectories(folder.resolve(".fieldfuse-killed.tmp/inner"));
        for (String name : List.of("killed.lock", "unlocked.tmp", "living.tmp", "living.lock", "notes")) {
            Files.writeString(folder.resolve(".fieldfuse-" + name), "x");
        }
        try (FileChannel living = FileChannel.open(folder.resolve(".fieldfuse-living.lock"),
                StandardOpenOption.WRITE)) {
            living.lock();
            AtomicFile.write(folder.resolve("a"), outer -> AtomicFile.write(folder.resolve("b"), inner -> { }));
        }
        assertEquals(Set.of("a", "b", ".fieldfuse-living.tmp", ".fieldfuse-living.lock", ".fieldfuse-notes"), names());
    }
}
