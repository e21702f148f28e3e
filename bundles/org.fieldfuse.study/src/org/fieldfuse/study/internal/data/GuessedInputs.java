package org.fieldfuse.study.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.study.internal.settings.Source;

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
            flat.getDomain().getInputs().removeIf(input -> input.getName().equals(name));
            if (StudyRules.validate(flat).size() < StudyRules.validate(study).size()) {
                drop(located, "the design is for fewer inputs", warn);
            } else if (study.getData() instanceof FileData data && data.getTestPath() != null) {
                fitToFile(located, located.resolve(data.getTestPath()), warn);
            }
        });
    }

    /** Drops it if a file lacks its column. */
    public static void fitToFile(LocatedStudy located, Path file, Consumer<String> warn) {
        Study study = located.study();
        of(study).filter(name -> OfferedFile.open(file, Studies.readOptions(Studies.files(study))).find(name)
                .isEmpty())
                .ifPresent(name -> drop(located, file + " has no such column", warn));
    }

    /** Fails if readings at one place differ in it, as those of a cast do, since the map would mix its levels. */
    public static void drop(LocatedStudy located, String reason, Consumer<String> warn) {
        Study study = located.study();
        of(study).ifPresent(name -> {
            study.getDomain().getInputs().removeIf(input -> input.getName().equals(name));
            List<String> others = Studies.space(study).names();
            String start = "The readings differ in " + name + ", but " + reason + ". ";
            DataFile file = Source.files(located).open(0);
            if (others.stream().allMatch(input -> file.find(input).isPresent()) && VerticalColumns.separates(name,
                    others, file, Studies.readOptions(Studies.files(study)))) {
                throw new InputException(start + "Give it there too. For one map that mixes all of its levels, add "
                        + Remedy.INPUTS.as(String.join(",", others)) + " " + Remedy.IGNORE.as(name) + ".");
            }
            warn.accept(start + "So it is no input. Give it there too, or add " + Remedy.INPUTS.as(String.join(",",
                    others))
                    + " if that is meant.");
        });
    }
}
