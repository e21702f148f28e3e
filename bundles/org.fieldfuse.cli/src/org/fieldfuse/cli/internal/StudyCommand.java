package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

import org.fieldfuse.model.LocatedStudy;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that takes data files or a study, with options that fix parts of its design. */
abstract class StudyCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "DATA|STUDY", description = "A table, NetCDF file or grid, or several "
            + "that form a series, or a folder of them. Or a .fieldfuse file, or example:NAME.")
    private List<String> sources;

    @Mixin
    private DataOptions data;

    @Mixin
    private DesignOptions design;

    /** The study that the arguments describe, with one method at most named by an option. */
    LocatedStudy study() {
        return design.applyToOneMethod(studyOrData(sources, data), this::warn);
    }

    /** The files that the arguments name and the study does not. */
    List<Path> otherInputs() {
        return Stream.concat(sources.stream().filter(Subcommand::isStudy).flatMap(name -> studyFile(name).stream()),
                design.inputs().stream()).toList();
    }
}
