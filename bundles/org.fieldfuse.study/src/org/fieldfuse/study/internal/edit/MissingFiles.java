package org.fieldfuse.study.internal.edit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

import org.fieldfuse.model.LocatedStudy;

/** Finds a study's files again after they have moved. */
public final class MissingFiles {
    private MissingFiles() {
    }

    /** The first file that the study reads and that is not there. */
    public static Optional<Path> first(LocatedStudy study) {
        return study.files().stream().filter(file -> !Files.exists(file)).findFirst();
    }

    /** Takes a file for the first missing one, and finds other missing ones beside it. */
    public static void relocate(LocatedStudy study, Path found) {
        Optional<Path> first = first(study);
        study.replaceFiles(old -> {
            Path beside = first.equals(Optional.of(old)) ? found : found.resolveSibling(old.getFileName());
            return !Files.exists(old) && Files.exists(beside) ? beside : old;
        });
    }
}
