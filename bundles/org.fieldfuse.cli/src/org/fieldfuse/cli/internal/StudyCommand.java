package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.LocatedStudy;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that takes data files or a study, with options that fix parts of its design. */
abstract class StudyCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "DATA|STUDY", description = "A table, NetCDF file or grid, or several "
            + "that form a series. Or a .fieldfuse file, or example:NAME.")
    private List<String> sources;

    @Mixin
    private DataOptions data;

    @Mixin
    private DesignOptions design;

    /** The study that the arguments describe, with one method at most named by an option. */
    LocatedStudy study() {
        if (sources.stream().anyMatch(Subcommand::isStudy)) {
            if (sources.size() > 1 || isGiven(DataOptions.class)) {
                throw new InputException("A study says what its data are. Give it alone, and with no option about "
                        + "columns or files, or give the data files in its place.");
            }
            return design.applyToOneMethod(study(sources.get(0)), this::warn);
        }
        return design.applyToOneMethod(data.study(sources.stream().map(Path::of).toList(), false), this::warn);
    }

    /** The files that the arguments name and the study does not. */
    List<Path> otherInputs() {
        return Stream.concat(sources.stream().filter(Subcommand::isStudy).flatMap(name -> studyFile(name).stream()),
                design.inputs().stream()).toList();
    }
}
