package org.fieldfuse.study.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;

/** A depth or a height that nobody named is an input only if the rest of what was asked for leaves room for it. */
public final class GuessedInputs {
    private GuessedInputs() {
    }

    /** The name of a study's guessed input. */
    public static Optional<String> of(Study study) {
        return study.getDomain().getInputs().stream().filter(input -> Boolean.TRUE.equals(input.getGuessed()))
                .map(Input::getName).findFirst();
    }

    /** Drops it if the design is valid without it only, or if the test file lacks it. */
    public static void fitToDesign(LocatedStudy located, Consumer<String> warn) {
        Study study = located.study();
        of(study).ifPresent(name -> {
            Study flat = located.copy().study();
            drop(flat, "", message -> { });
            if (StudyRules.validate(flat).size() < StudyRules.validate(study).size()) {
                drop(study, "the design is for fewer inputs", warn);
            } else if (study.getData() instanceof FileData data && data.getTestPath() != null) {
                fitToFile(study, located.resolve(data.getTestPath()), warn);
            }
        });
    }

    /** Drops it if a file lacks its column. */
    public static void fitToFile(Study study, Path file, Consumer<String> warn) {
        of(study).filter(name -> OfferedFile.open(file, Studies.readOptions(DatasetLoader.source(study))).find(name)
                .isEmpty())
                .ifPresent(name -> drop(study, file + " has no such column", warn));
    }

    public static void drop(Study study, String reason, Consumer<String> warn) {
        of(study).ifPresent(name -> {
            List<Input> inputs = study.getDomain().getInputs();
            inputs.removeIf(input -> input.getName().equals(name));
            warn.accept("The readings differ in " + name + ", but " + reason
                    + ". So it is no input, and the map mixes all of its levels. "
                    + "Give it there too, or add --inputs " + String.join(",", Studies.space(study).names())
                    + " if that is meant.");
        });
    }
}
