package org.fieldfuse.ui.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Says which files and folders the workbench has written, so that an IDE can show them in its projects. */
public final class WrittenFiles {
    private static final List<Consumer<Path>> LISTENERS = new CopyOnWriteArrayList<>();

    private WrittenFiles() {
    }

    /** The listener is called on any thread. */
    public static void addListener(Consumer<Path> listener) {
        LISTENERS.add(listener);
    }

    public static Path announce(Path written) {
        LISTENERS.forEach(listener -> listener.accept(written));
        return written;
    }
}
