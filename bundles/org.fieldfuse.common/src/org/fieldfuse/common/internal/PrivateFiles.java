package org.fieldfuse.common.internal;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Files and folders that only their owner may read, from the moment that they are made. */
public final class PrivateFiles {
    private static final Set<PosixFilePermission> FILE = PosixFilePermissions.fromString("rw-------");
    private static final Set<PosixFilePermission> FOLDER = PosixFilePermissions.fromString("rwx------");

    private PrivateFiles() {
    }

    public static Path createFile(Path file) throws IOException {
        return isPosix(file) ? Files.createFile(file, PosixFilePermissions.asFileAttribute(FILE))
                : restrict(Files.createFile(file));
    }

    /** Makes a folder, or closes one that is there, and the files in it, to others. */
    public static void claimFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder.toAbsolutePath().getParent());
            Files.createDirectory(folder, isPosix(folder)
                    ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(FOLDER)} : new FileAttribute<?>[0]);
        }
        try (Stream<Path> entries = Files.list(restrict(folder))) {
            for (Path file : entries.filter(entry -> Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)).toList()) {
                restrict(file);
            }
        }
    }

    static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    private static Path restrict(Path path) throws IOException {
        try {
            if (isPosix(path)) {
                Files.setPosixFilePermissions(path, Files.isDirectory(path) ? FOLDER : FILE);
            } else {
                Files.getFileAttributeView(path, AclFileAttributeView.class).setAcl(List.of(AclEntry.newBuilder()
                        .setType(AclEntryType.ALLOW).setPrincipal(Files.getOwner(path))
                        .setPermissions(EnumSet.allOf(AclEntryPermission.class)).build()));
            }
        } catch (FileSystemException e) {
            // Its owner is refused only where there are no permissions to set, as on a FAT memory card.
            if (isPosix(path) && !Files.getOwner(path).getName().equals(System.getProperty("user.name"))) {
                throw e;
            }
        }
        return path;
    }
}
