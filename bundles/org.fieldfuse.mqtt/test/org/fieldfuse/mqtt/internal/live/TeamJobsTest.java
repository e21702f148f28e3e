package org.fieldfuse.mqtt.internal.live;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.io.FieldMap;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.mqtt.AgentJob;
import org.fieldfuse.mqtt.Meeting;
import org.fieldfuse.mqtt.RunningAgent;
import org.fieldfuse.mqtt.TeamResult;
import org.fieldfuse.mqtt.WatchJob;
import org.fieldfuse.mqtt.internal.TeamCase;
import org.fieldfuse.mqtt.internal.broker.Mosquitto;
import org.fieldfuse.study.DeployJob;
import org.fieldfuse.study.JobListener;
import org.fieldfuse.study.MapRequest;
import org.fieldfuse.study.PredictJob;
import org.fieldfuse.study.StudyBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Agents and watchers as a robot's own program runs them, on a real Mosquitto. */
class TeamJobsTest extends TeamCase {
    private static final int TARGETS = 400;

    private final Random random = new Random(1);
    private final JobListener listener = new JobListener() {
        @Override
        public void warn(String message) {
            warnings.add(message);
        }
    };
    private final double[][] targets = places(TARGETS);

    @BeforeEach
    void needMosquitto() {
        assumeTrue(Mosquitto.program().isPresent(), "Mosquitto is not installed");
    }

    private double[][] places(int count) {
        return Stream.generate(() -> random.doubles(2, 0, 50).toArray()).limit(count).toArray(double[][]::new);
    }

    /** It differs from cell to cell, so that no smooth field can stand in for it. */
    private static int depth(double[] place) {
        return (7 * (int) place[0] + 13 * (int) place[1] + (int) place[0] * (int) place[1]) % 5;
    }

    private static double field(double[] place) {
        return 10 + 2 * Math.sin(place[0] / 6) * Math.cos(place[1] / 8) + 0.5 * depth(place);
    }

    private double read(double[] place) {
        return field(place) + 0.2 * random.nextGaussian();
    }

    private StudyBuilder study(double[][] places, double[] values) {
        return StudyBuilder.fromArrays().column("x", Stream.of(places).mapToDouble(place -> place[0]).toArray())
                .column("y", Stream.of(places).mapToDouble(place -> place[1]).toArray()).column("v", values);
    }

    private LocatedStudy deploy(StudyBuilder pilot) {
        return new DeployJob(pilot.build()).extent("x", 0, 50).extent("y", 0, 50).expect(1200).run(listener).study();
    }

    /** Each agent has a part of the readings, and is started twice. */
    private TeamResult watch(LocatedStudy team, double[][] places, IntToDoubleFunction value) {
        try (Mosquitto server = new Mosquitto(folder, 0)) {
            Meeting meeting = new Meeting(server.url());
            for (int start = 0; start < 2; start++) {
                List<RunningAgent> agents = Stream.of("a", "b", "c").map(name -> new AgentJob(team, name, meeting)
                        .state(folder.resolve(name)).start(listener)).toList();
                IntStream.range(start * places.length / 2, (start + 1) * places.length / 2)
                        .forEach(i -> agents.get(i % 3).sense(places[i], value.applyAsDouble(i)));
                agents.parallelStream().forEach(RunningAgent::close);
            }
            TeamResult result = new WatchJob(team, meeting, new MapRequest().at(targets)).run(listener);
            assertEquals(places.length, result.readings(), warnings::toString);
            return result;
        }
    }

    private double rmse(FieldMap map, ToDoubleFunction<double[]> truth, double turn) {
        return Math.sqrt(IntStream.range(0, TARGETS).mapToDouble(i -> Math.pow(Math.IEEEremainder(map.layer("mean")[i]
                - truth.applyAsDouble(targets[i]), turn), 2)).average().orElseThrow());
    }

    @Test
    void agentsThatReadDifferentlyMapARasterCovariateAsWellAsCleanReadingsDo() throws IOException {
        Path raster = Files.writeString(folder.resolve("depth.asc"), "ncols 50\nnrows 50\nxllcorner 0\nyllcorner 0\n"
                + "cellsize 1\n" + IntStream.range(0, 2500).mapToObj(i -> depth(new double[] {i % 50, 49 - i / 50})
                        + (i % 50 == 49 ? "\n" : " ")).collect(Collectors.joining()));
        Function<double[][], StudyBuilder> clean = places -> study(places, Stream.of(places).mapToDouble(this::read)
                .toArray()).covariates("depth:number=" + raster);
        double[][] places = places(1200);
        TeamResult team = watch(deploy(clean.apply(places(150))), places, i -> read(places[i]) + i % 3 - 1);
        FieldMap alone = new PredictJob(clean.apply(places).build()).at(targets).run(listener).map();
        double least = rmse(alone, TeamJobsTest::field, Double.POSITIVE_INFINITY);
        assertEquals(least, rmse(team.map(), TeamJobsTest::field, Double.POSITIVE_INFINITY), 0.2 * least);
        assertArrayEquals(new double[] {-1, 0, 1}, Stream.of("a", "b", "c").mapToDouble(team.offsets()::get).toArray(),
                0.05);
    }

    @Test
    void aTeamMapsDirectionsThatPointEveryWay() {
        ToDoubleFunction<double[]> heading = place -> (360 + 9 * place[0] + 30 * Math.sin(place[1] / 8)) % 360;
        ToDoubleFunction<double[]> read = place -> (heading.applyAsDouble(place) + 360 + 5 * random.nextGaussian())
                % 360;
        double[][] pilot = places(200);
        double[][] places = places(600);
        TeamResult team = watch(deploy(study(pilot, Stream.of(pilot).mapToDouble(read).toArray())
                .transform(ValueTransform.VECTOR)), places, i -> read.applyAsDouble(places[i]));
        assertEquals(0, rmse(team.map(), heading, 360), 2.5);
    }
}
