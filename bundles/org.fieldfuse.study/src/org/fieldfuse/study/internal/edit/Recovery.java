package org.fieldfuse.study.internal.edit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.StudyFile;

/** Copies of unsaved work in a folder, from which it is recovered after a crash. */
public record Recovery(Path folder) {
    private static final String ORIGIN = ".origin";

    /**
     * Work that was never saved or discarded.
     *
     * @param file the study that it belongs to, or null if it had none
     */
    public record Draft(String id, Path file, Study study, Path studyFolder) {
    }

    public void keep(String id, Path file, LocatedStudy located) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new OutputException("Cannot create " + folder + ": " + FileErrors.reason(e), e);
        }
        AtomicFile.write(folder.resolve(id + ORIGIN), path -> Files.write(path,
                List.of(located.folder().toAbsolutePath().toString(), Objects.toString(file, ""))));
        StudyFile.save(located.study(), folder.resolve(id + StudyFile.EXTENSION));
    }

    public void discard(String id) {
        try {
            Files.deleteIfExists(folder.resolve(id + StudyFile.EXTENSION));
            Files.deleteIfExists(folder.resolve(id + ORIGIN));
        } catch (IOException e) {
            throw new OutputException("Cannot remove a draft from " + folder + ": " + FileErrors.reason(e), e);
        }
    }

    /** The drafts there are. One that cannot be read is reported, and left where it is. */
    public List<Draft> drafts(Consumer<String> warn) {
        List<Draft> drafts = new ArrayList<>();
        String[] names = folder.toFile().list((parent, name) -> name.endsWith(StudyFile.EXTENSION));
        for (String name : names == null ? new String[0] : names) {
            String id = name.substring(0, name.length() - StudyFile.EXTENSION.length());
            Path origin = folder.resolve(id + ORIGIN);
            try {
                drafts.add(FileErrors.reading(origin, "the origin of a draft", () -> {
                    List<String> lines = Files.readAllLines(origin);
                    return new Draft(id, lines.get(1).isEmpty() ? null : Path.of(lines.get(1)),
                            LocatedStudy.load(folder.resolve(name)).study(), Path.of(lines.get(0)));
                }));
            } catch (InputException e) {
                warn.accept("Unsaved work could not be recovered. " + e.getMessage());
            }
        }
        return drafts;
    }
}
