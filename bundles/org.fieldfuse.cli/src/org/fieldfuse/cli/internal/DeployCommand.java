package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import org.fieldfuse.common.internal.OutputKind;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.study.DeployJob;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Fixes a study for a live team. */
@Command(name = "deploy", description = "Write a study with nothing left to learn or choose, so that agents need no "
        + "data but their own, and with the mission's key.",
        customSynopsis = {"fieldfuse deploy STUDY --out STUDY [OPTIONS]",
            "       fieldfuse deploy --value COLUMN --extent RANGES --out STUDY [OPTIONS]"})
final class DeployCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "STUDY", description = "A .fieldfuse file, or example:NAME. Without one, "
            + "--extent names the inputs, and the prior is given or left for the team to learn.")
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
            description = "With time as an input, keep so many of the latest intervals, and delete older ones; 0 to "
                    + "end at the bound. Default: older ones are archived.")
    private Integer intervals;

    @Option(names = "--learn", paramLabel = "N", order = 4, description = "Use no pilot: the team learns what the "
            + "prior leaves open from each agent's first N readings. Default with no data: 1,000.")
    private Integer pilotReadings;

    @Mixin
    private DesignOptions design;

    @Mixin
    private ForceOption force;

    @Override
    void run() {
        if (name == null ? value == null || extent.isEmpty() : value != null) {
            throw new InputException("Give a study, or else --value and an --extent for each input.");
        }
        LocatedStudy located = name == null ? BlankStudy.of(extent, value, null) : study(name);
        Study study = located.study();
        if (name == null) {
            study.setName(String.valueOf(output.getFileName()).replaceFirst("(?<=.)\\..*", ""));
        }
        team.applyTo(study);
        if (intervals != null) {
            study.getLive().setKeptIntervals(intervals);
            study.getLive().setDeleteRetired(intervals > 0);
        }
        Optional.ofNullable(pilotReadings).ifPresent(study.getLive()::setPilotReadings);
        design.applyToTeam(located, this::warn);
        force.keeping(name == null ? List.of() : files(name, located)).keeping(design.inputs()).require(output,
                OutputKind.STUDY);
        DeployJob job = new DeployJob(located).writeTo(output).force(force.isForced());
        TargetOptions.ranges(extent, study, false).forEach(range -> {
            // With no study the range of time is that of the first interval, unless --keep is 0.
            if (name != null || study.getDomain().getInputs()
                    .indexOf(input(study, range.getInput())) != Studies.timeInput(study)) {
                job.extent(range.getInput(), range.getFrom(), range.getTo());
            }
        });
        Optional.ofNullable(expected).ifPresent(job::expect);
        team.replication().ifPresent(job::replication);
        run(job);
    }

    private static Input input(Study study, String name) {
        return study.getDomain().getInputs().stream().filter(input -> input.getName().equalsIgnoreCase(name))
                .findFirst().orElseThrow();
    }
}
