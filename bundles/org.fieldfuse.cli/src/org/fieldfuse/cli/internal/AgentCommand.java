package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Outliers;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.AgentJob;
import org.fieldfuse.study.MapRequest;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One agent of a live team. */
@Command(name = "agent", description = "Take readings as one agent of a live team. Prints 'stored N' whenever N "
        + "readings are safe on disk.", customSynopsis = "fieldfuse agent STUDY --id NAME --broker URL [OPTIONS]")
final class AgentCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "The team's .fieldfuse file, or example:NAME.")
    private String name;

    @Option(names = "--id", required = true, paramLabel = "NAME", order = -5, description = "Unique in the team.")
    private String id;

    @Option(names = "--readings", paramLabel = "FILE", order = -4,
            description = "Default: lines of CSV on standard input, after a header.")
    private Path readings;

    @Option(names = "--rate", paramLabel = "N", order = -3, description = "Take at most N readings in a second.")
    private double rate;

    @Option(names = "--state", paramLabel = "DIR", order = -2, description = "Default: agent-NAME.state.")
    private Path state;

    @Option(names = "--leave", order = 0,
            description = "Exit when the input ends, and leave the summaries with the broker.")
    private boolean leaves;

    @Option(names = "--timeout", paramLabel = "SECONDS", order = 0,
            description = "How long --leave waits for a broker that is away. Default: 60.")
    private double timeout = 60;

    @Option(names = "--advise", paramLabel = "LEG", order = 0,
            description = "Print 'goal X Y' for each next leg of this "
            + "length, and tell the team. It commands no vehicle, and knows of no obstacle but the mask.")
    private Double leg;

    @Mixin
    private MapOptions map;

    @Option(names = "--every", paramLabel = "SECONDS", order = 5,
            description = "How often the agent maps the targets in its own area. Default: 5.")
    private double every = 5;

    @Mixin
    private BrokerOptions team;
    @Option(names = "--outliers", paramLabel = "auto|keep|drop", order = 6,
            description = "With keep, readings that look wrong are not set aside. Default: as the study says.")
    private Outliers outliers;

    @Option(names = "--take-back", order = 6, description = "Take the readings that were set aside as true.")
    private boolean takesBack;

    @Option(names = "--missing", split = ",", paramLabel = "NUMBER", order = 6,
            description = "Numbers that stand for a missing value, beside those of the study.")
    private List<String> missing = new ArrayList<>();

    @Override
    void run() {
        LocatedStudy located = study(name);
        if ((outliers == Outliers.KEEP || !missing.isEmpty()) && !(located.study().getData() instanceof FileData)) {
            throw new InputException("--outliers keep and --missing need a study of readings, and this one simulates "
                    + "its field.");
        }
        Optional.ofNullable(outliers).ifPresent(located.study().getChecks()::setOutliers);
        addMissing(Studies.files(located.study()));
        AgentJob job = new AgentJob(located, id, team.meeting()).rate(requireRate(rate)).leave(leaves)
                .timeout(duration(timeout, "--timeout")).takeBack(takesBack).onStored(this::acknowledge);
        Duration pause = duration(every, "--every");
        Optional.ofNullable(state).ifPresent(job::state);
        Optional.ofNullable(leg).ifPresent(length -> job.advise(length, goal -> say("goal " + Numbers.exact(goal[0])
                + " " + Numbers.exact(goal[1]))));
        if (readings == null || readings.toString().equals("-")) {
            job.readings(System.in);
        } else {
            job.readings(readings);
        }
        if (isGiven(MapOptions.class) || isGiven(TargetOptions.class)) {
            MapRequest request = map.request(located.study(), studyFile(name).stream().toList());
            if (map.isPiped()) {
                throw new InputException("An agent's standard output says what it has stored. Give a file for --out.");
            }
            job.map(request, pause);
        }
        try (Interruption interruption = new Interruption()) {
            run(job.until(interruption));
        }
    }

    private void addMissing(FileData source) {
        if (!missing.isEmpty()) {
            source.setMissing(Tuple.of(DoubleStream.concat(Arrays.stream(Studies.readOptions(source).missing()),
                    missing.stream().mapToDouble(text -> Numbers.parse(text, "--missing"))).toArray()));
        }
    }

    private void acknowledge(long stored, OptionalLong sequence) {
        say("stored " + stored + (sequence.isPresent() ? " seq " + sequence.getAsLong() : ""));
    }

    private void say(String line) {
        out().println(line);
        out().flush();
    }
}
