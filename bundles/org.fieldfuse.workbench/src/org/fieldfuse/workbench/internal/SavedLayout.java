package org.fieldfuse.workbench.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

import org.fieldfuse.common.internal.AtomicFile;

/** Migrates a saved window layout. */
public final class SavedLayout {
    private static final String FILE = ".metadata/.plugins/org.eclipse.e4.workbench/workbench.xmi";
    private static final String OLD_ICONS = "platform:/plugin/org.fieldfuse.views/icons/";
    private static final String ICONS = "platform:/plugin/org.fieldfuse.ui/icons/";

    private SavedLayout() {
    }

    /** A layout names the icons of its tabs by their bundle. */
    public static void migrate(Path workspace) throws IOException {
        Path file = workspace.resolve(FILE);
        String layout = Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
        if (layout.contains(OLD_ICONS)) {
            AtomicFile.write(file,
                    path -> Files.writeString(path, layout.replace(OLD_ICONS, ICONS), StandardCharsets.ISO_8859_1));
        }
    }
}
