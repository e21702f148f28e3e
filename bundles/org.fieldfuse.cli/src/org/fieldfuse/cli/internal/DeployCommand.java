package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.study.DeployJob;
import org.fieldfuse.study.StudyBuilder;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fixes a study for a live team. */
@Command(name = "deploy", description = "Write a study with nothing left to learn or choose, so that agents need no "
        + "data but their own.", customSynopsis = {"fieldfuse deploy STUDY --out STUDY [OPTIONS]",
            "       fieldfuse deploy --value COLUMN --extent RANGES --out STUDY [OPTIONS]"})
final class DeployCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "STUDY", description = "A .fieldfuse file, or example:NAME. Without one, "
            + "--extent names the inputs, and the options give the prior.")
    private String name;

    @Option(names = "--out", required = true, paramLabel = "STUDY", order = 1, description = "The file for the team.")
    private Path output;

    @Option(names = "--extent", split = ",", paramLabel = "INPUT=FROM:TO", order = 2,
            description = "The mission's range along an input. Default: a quarter wider than the pilot on each side.")
    private Map<String, String> extent = new LinkedHashMap<>();

    @Option(names = "--expect", paramLabel = "N", order = 2,
            description = "The readings that the team will take. Default: ten times the pilot's, and 20,000 at least.")
    private Long expected;

    @Option(names = "--value", paramLabel = "COLUMN", order = 2, description = "Without a study, the column to map.")
    private String value;

    @Mixin
    private TeamOptions team;

    @Option(names = "--keep", paramLabel = "N", order = 4,
            description = "With time as an input, how many of the latest intervals to keep; 0 to end at the bound.")
    private Integer intervals;

    @Mixin
    private DesignOptions design;

    @Override
    void run() {
        if (name == null ? value == null || extent.isEmpty() : value != null) {
            throw new InputException("Give a study, or else --value and an --extent for each input.");
        }
        LocatedStudy located = name == null ? blank() : study(name);
        Study study = located.study();
        team.applyTo(study.getExperiment());
        Optional.ofNullable(intervals).ifPresent(study.getExperiment()::setKeptIntervals);
        design.applyToTeam(located, this::warn);
        AtomicFile.requireWritable(output, Stream.concat(Stream.ofNullable(name).flatMap(file -> studyFile(file)
                .stream()), design.inputs().stream()).toList());
        DeployJob job = new DeployJob(located).writeTo(output);
        MapOptions.ranges(extent, study, false).forEach((input, ends) -> {
            // With no study the range of time is that of the first interval, unless --keep is 0.
            if (name != null || study.getDomain().getInputs()
                    .indexOf(input(study, input)) != Studies.timeInput(study)) {
                job.extent(input, ends[0], ends[1]);
            }
        });
        Optional.ofNullable(expected).ifPresent(job::expect);
        run(job);
    }

    /** A study of the extent's corners, whose columns are told as a file's would be, with those two readings gone. */
    private LocatedStudy blank() {
        Study corners = Studies.create();
        extent.forEach((input, text) -> corners.getDomain().getInputs().add(Studies.input(input,
                text.matches("\\d{4}-\\d.*") ? InputKind.DATE : InputKind.PLAIN, null, null)));
        Map<String, double[]> ranges = MapOptions.ranges(extent, corners, false);
        StudyBuilder builder = StudyBuilder.fromArrays().column(value, new double[] {0, 1}).value(value)
                .inputs(extent.keySet().toArray(String[]::new));
        ranges.forEach(builder::column);
        Study study = builder.build().study();
        study.setName(String.valueOf(output.getFileName()).replaceFirst("(?<=.)\\..*", ""));
        ((FileData) study.getData()).getPaths().clear();
        ranges.forEach((name, ends) -> {
            Input input = input(study, name);
            input.setKind(input(corners, name).getKind() == InputKind.DATE ? InputKind.DATE : input.getKind());
            input.setLower(ends[0]);
            input.setUpper(ends[1]);
        });
        return new LocatedStudy(study, Path.of(""));
    }

    private static Input input(Study study, String name) {
        return study.getDomain().getInputs().stream().filter(input -> input.getName().equalsIgnoreCase(name))
                .findFirst().orElseThrow();
    }
}
