package org.fieldfuse.mqtt.internal.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.common.internal.OutputKind;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.write.MapData;
import org.fieldfuse.io.internal.write.MapFile;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.model.internal.MissionKey;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.model.internal.StatedNoise;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Covariate;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Censoring;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.score.Calibration;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.Fold;
import org.fieldfuse.study.internal.design.FusedField;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.TeamStudy;
import org.fieldfuse.study.internal.map.MapFrame;
import org.fieldfuse.study.internal.run.Trials;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.study.result.Setting;

/**
 * A study made ready for a live team: its files, and the map that the simulation gives for the same readings.
 *
 * @param names of the agents that take any reading
 * @param rawBytes the size of all readings
 */
public record DemoSetup(Path folder, Deployment deployment, List<String> names, long readings, long rawBytes,
        Readings targets, PredictedValues simulated) {
    private static final String STUDY = "team" + StudyFile.EXTENSION;
    private static final int ALIKE = 3;
    private static final String TABLES = "(map|simulated|readings-\\d+)\\.csv";

    /**
     * Writes the fixed study, a file of readings for each agent, and the simulation's map, in which nobody fails.
     */
    public static DemoSetup prepare(LocatedStudy study, Path folder, OutputGuard guard, Engine engine) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InputException("Cannot make the folder " + folder + ": " + FileErrors.reason(e), e);
        }
        guard.require(folder.resolve(STUDY), OutputKind.STUDY);
        for (String name : folder.toFile().list((parent, each) -> each.matches(TABLES))) {
            MapFile.of(folder.resolve(name)).require(guard, List.of());
        }
        LocatedStudy fixed = TeamStudy.of(study, engine);
        fixed.study().getExperiment().setFailureRate(0);
        fixed.study().getLive().setKeptIntervals(null);
        fixed.study().getLive().setPilotReadings(null);
        TeamStudy.settleMessages(fixed.study());
        fixed.study().getLive().setFitsMean(false);
        fixed.study().getLive().setFitsOffsets(false);
        MissionKey.draw().writeInto(fixed.study());
        fixed.study().getTeam().getAgents().forEach(agent -> agent.setFailsAt(null));
        Deployment deployment = Deployment.of(fixed, engine);
        Pipeline pipeline = deployment.pipeline();
        Dataset data = Pipeline.of(fixed, Settings.Purpose.RUN, engine).data();
        Trials trials = new Trials(fixed.study(), new Fold(data, data.readings()), pipeline.design());
        Trials.Sampled trial = trials.sample(data.readings(), pipeline, new Setting(trials.teamSize(),
                Math.min(data.readings().size(), trials.mostObservations()), Double.NaN, 0,
                fixed.study().getExperiment().getMovements().stream().findFirst().orElse("")), 0);
        Itinerary itinerary = trial.itinerary();
        Points grid = MapFrame.of(data.space(), data.domain(), data.readings().points()).points();
        Points cells = data.covariates().roughlyAt(grid.select(data.frame().covered(Studies.listedAreas(fixed.study()),
                grid)), data);
        Readings targets = new Readings(cells, new double[cells.size()]);
        Journal journal = Journal.brief(itinerary.agents());
        engine.progress().stage("Simulating the team");
        PredictedValues simulated = FusedField.gathering(pipeline, itinerary, 0).by(deployment.method(),
                Calibration.NONE,
                journal).predict(targets, journal);
        int[][] rows = Sampling.group(itinerary.agent(), itinerary.agents());
        int[] active = IntStream.range(0, rows.length).filter(agent -> rows[agent].length > 0).toArray();
        DemoSetup setup = new DemoSetup(folder, deployment, Arrays.stream(active).mapToObj(trial.names()::get)
                .toList(), itinerary.size(), itinerary.readings().bytes(), targets, simulated);
        fixed.save(setup.study(), guard.isForced());
        // Simulated agents on one route read the same values. Numbers tell them from agents that share a log.
        boolean areNumbered = Arrays.stream(active).mapToObj(agent -> Arrays.stream(rows[agent]).limit(ALIKE)
                .mapToObj(row -> itinerary.readings().values()[row]).toList()).distinct().count() < active.length;
        for (int i = 0; i < active.length; i++) {
            setup.writeReadings(i, itinerary.readings().select(rows[active[i]]), areNumbered ? rows[active[i]] : null);
        }
        setup.writeMap("simulated.csv", simulated);
        return setup;
    }

    public Path study() {
        return folder.resolve(STUDY);
    }

    /** The file of an agent, by its place among the names. */
    public Path readingsOf(int agent) {
        return folder.resolve("readings-" + agent + ".csv");
    }

    /** The largest difference from the simulation, in the mean or the variance. */
    public double difference(PredictedValues live) {
        return Stream.of(Vectors.minus(live.mean(), simulated.mean()),
                Vectors.minus(live.variance(), simulated.variance())).flatMapToDouble(Arrays::stream).map(Math::abs)
                .max().orElse(0);
    }

    /** The same in the mean or the sd of the field, as a share of the simulation's sd there. */
    public double differenceInSds(PredictedValues live) {
        return IntStream.range(0, live.mean().length).mapToDouble(i -> {
            double sd = Math.sqrt(simulated.fieldVariance()[i]);
            return Math.max(Math.abs(live.mean()[i] - simulated.mean()[i]),
                    Math.abs(Math.sqrt(live.fieldVariance()[i]) - sd)) / sd;
        }).filter(Double::isFinite).max().orElse(0);
    }

    public void writeMap(String name, PredictedValues predicted) {
        writeTable(folder.resolve(name), targets.points(), predicted.layers(deployment.data().scale()));
    }

    /** The {@code numbers} are null if the readings need none. */
    private void writeReadings(int agent, Readings own, int[] numbers) {
        FileData source = Studies.files(deployment.study());
        // The agent takes its offset out itself.
        double offset = Offsets.given(deployment.study()).getOrDefault(names.get(agent), 0.0);
        Censoring censoring = deployment.data().scale().censoring();
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put(source.getValueColumn(), Arrays.stream(own.values()).map(value -> censoring.less(value, -offset))
                .map(deployment.data().scale()::original).toArray());
        StatedNoise.of(source).ifPresent(stated -> columns.put(stated.column(),
                Vectors.of(own.size(),
                i -> stated.cell(own.ownNoise(i), columns.get(source.getValueColumn())[i]))));
        List<Covariate> covariates = deployment.data().covariates().all();
        for (int c = 0; c < covariates.size(); c++) {
            if (deployment.data().covariates().columns().contains(covariates.get(c).name())) {
                columns.put(covariates.get(c).name(), written(covariates.get(c), own.points().covariates()[c]));
            }
        }
        Optional.ofNullable(numbers).ifPresent(each -> columns.put(Reading.SEQUENCE, Vectors.of(each.length,
                i -> each[i])));
        writeTable(readingsOf(agent), own.points(), columns);
    }

    private static double[] written(Covariate covariate, double[] values) {
        return !covariate.isCategory() ? values : Arrays.stream(values).map(level -> Numbers.parse(covariate.levels()
                .get((int) level), "In a demo, each category of " + covariate.name())).toArray();
    }

    private void writeTable(Path file, Points places, Map<String, double[]> columns) {
        MapData table = new MapData(deployment.data().space(), places, columns, "", "", null);
        MapFile.of(file).write(table);
    }
}
