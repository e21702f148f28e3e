package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.Length;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.study.PlanJob;
import org.fieldfuse.study.result.PlanResult;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where to read next. */
@Command(name = "plan", description = "Plan routes, or places for fixed stations, that lower the map's variance most. "
        + "Routes know of no obstacle but the mask.",
        customSynopsis = {"fieldfuse plan [DATA... | STUDY] --out FILE [OPTIONS]",
            "         (--from X,Y... --distance D --spacing H | --stations N)"})
final class PlanCommand extends Subcommand {
    @Parameters(arity = "0..*", paramLabel = "DATA|STUDY",
            description = "The readings so far, or a study. Without any, "
            + "give --bounds or --mask, --covariance and --noise.")
    private List<String> sources = new ArrayList<>();

    @Option(names = "--from", paramLabel = "X,Y", order = 1, description = "An agent's start. Give one for each.")
    private List<String> starts = new ArrayList<>();

    @Option(names = "--distance", paramLabel = "D", order = 2,
            description = "The longest that each route may be, such as 2km. With no unit, in that of the "
                    + "inputs, or in km for longitude and latitude.")
    private String distance;

    @Option(names = "--spacing", paramLabel = "H", order = 2, description = "The distance between readings.")
    private String spacing;

    @Option(names = "--return", order = 3, description = "End each route at its start.")
    private boolean returns;

    @Option(names = "--stations", paramLabel = "N", order = 4, description = "Place so many fixed stations.")
    private Integer stations;

    @Option(names = "--threshold", paramLabel = "VALUE", order = 5,
            description = "Favour places where it is in doubt whether the field lies above this.")
    private Double threshold;

    @Option(names = "--from-nothing", order = 6, description = "Use the data only to learn the covariance.")
    private boolean isFromNothing;

    @Option(names = "--out", required = true, paramLabel = "FILE", order = 7,
            description = ".csv, .geojson or .gpx; or for each agent a QGroundControl .plan or MAVLink .waypoints.")
    private Path output;

    @Option(names = "--altitude", paramLabel = "METRES", order = 8,
            description = "Above the start, for .plan and .waypoints.")
    private Double altitude;

    @Mixin
    private DataOptions data;

    @Mixin
    private DesignOptions design;

    @Mixin
    private ForceOption force;

    @Override
    void run() {
        LocatedStudy located = sources.isEmpty() ? data.studyWithoutData() : studyOrData(sources, data);
        design.applyToAnyStudy(located, this::warn);
        OutputGuard.FORCED.keeping(sources.stream().filter(Subcommand::isStudy).flatMap(name -> studyFile(name)
                .stream()).toList()).keeping(design.inputs()).requireWritable(output);
        PlanJob job = new PlanJob(located).returning(returns).fromNothing(isFromNothing).writeTo(output)
                .force(force.isForced());
        List<Input> inputs = located.study().getDomain().getInputs();
        for (String start : starts) {
            String[] parts = start.split(",", -1);
            job.from(Vectors.of(parts.length, d -> parts.length == inputs.size() ? Studies.coordinate(inputs.get(d),
                    parts[d]) : Numbers.parse(parts[d], "Each part of --from")));
        }
        Optional.ofNullable(distance).map(text -> Length.parse(text, "--distance"))
                .ifPresent(length -> job.distance(length.size(), length.unit()));
        Optional.ofNullable(spacing).map(text -> Length.parse(text, "--spacing"))
                .ifPresent(length -> job.spacing(length.size(), length.unit()));
        Optional.ofNullable(stations).ifPresent(job::stations);
        Optional.ofNullable(threshold).ifPresent(job::threshold);
        Optional.ofNullable(altitude).ifPresent(job::altitude);
        PlanResult plan = run(job);
        note("Wrote " + Numbers.count(plan.routes().size(), starts.isEmpty() ? "station" : "route") + " to "
                + plan.files().stream().map(Path::toString)
                .collect(Collectors.joining(", ")) + (starts.isEmpty() ? ""
                : ". They know of no obstacle but the mask, so check them before a vehicle follows one."));
        print("sd_before", plan.sdBefore());
        print("sd_after", plan.sdAfter());
        print(starts.isEmpty() ? "sd_grid" : "sd_lawnmower", plan.sdOfLawnmower());
        if (!starts.isEmpty()) {
            print("length", plan.lengths().stream().mapToDouble(Double::doubleValue).sum());
        }
    }
}
