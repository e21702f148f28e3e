package org.fieldfuse.ui.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The studies that were last opened or saved. */
public final class RecentFiles {
    private static final String KEY = "recent";
    private static final int MOST = 8;

    private RecentFiles() {
    }

    /** The latest first. */
    public static List<Path> list() {
        return UserPreferences.STORE.getString(KEY).lines().map(Path::of).toList();
    }

    public static void add(Path file) {
        UserPreferences.remember(KEY, Stream.concat(Stream.of(file.toAbsolutePath().normalize()), list().stream())
                .distinct()
                .limit(MOST).map(Path::toString).collect(Collectors.joining("\n")));
    }
}
