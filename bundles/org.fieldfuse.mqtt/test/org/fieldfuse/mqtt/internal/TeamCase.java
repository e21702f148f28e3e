package org.fieldfuse.mqtt.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.solver.internal.algebra.Backends;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.method.Survey;
import org.fieldfuse.solver.internal.movement.Replay;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.LearningTeam;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests of live teams: a small study, readings along random routes, and what the simulation makes. */
public abstract class TeamCase {
    protected static final Topics TOPICS = new Topics("test");
    protected static final String KEY = "5a".repeat(32);
    protected static final int PILOT_READINGS = 70;

    protected final List<String> warnings = Collections.synchronizedList(new ArrayList<>());
    protected final Progress progress = new Progress() {
        @Override
        public void warn(String message) {
            warnings.add(message);
        }
    };
    protected final Engine engine = new Engine(Backends.JAVA, 1, progress);

    @TempDir
    protected Path folder;

    @AfterEach
    void closeEngine() {
        engine.close();
    }

    /** Four areas of a 50 by 50 field, with four support points each and blocks of three readings at most. */
    protected Deployment deploy(Consumer<Study> change) {
        Study study = Example.SIMULATED.create();
        study.getSupport().setSize(Tuple.of(2, 2));
        study.getExperiment().setBlockLimit(3);
        study.getLive().setMissionKey(KEY);
        change.accept(study);
        return Deployment.of(new LocatedStudy(study, folder), engine);
    }

    protected Deployment deploy(int replication) {
        return deploy(replication, MessageFormat.EXACT);
    }

    protected Deployment deploy(int replication, MessageFormat messages) {
        return deploy(replication, messages, 2);
    }

    /** With so many support points along each side, and a hysteresis that short walks outlast. */
    protected Deployment deploy(int replication, MessageFormat messages, int side) {
        return deploy(study -> {
            study.getExperiment().setReplication(replication);
            study.getLive().setMessages(messages);
            study.getLive().setHysteresis(replication - 1);
            study.getSupport().setSize(Tuple.of(side, side));
        });
    }

    /** Each agent's readings, on a walk that often crosses a border. */
    protected static List<List<Reading>> walks(int agents, int most, Random random) {
        return Stream.generate(() -> {
            double[] place = {25, 25};
            return Stream.generate(() -> {
                Arrays.setAll(place, d -> Math.max(0, Math.min(50, place[d] + 12 * random.nextGaussian())));
                return new Reading(place.clone(), random.nextGaussian(), random.nextInt(2) * 0.1, Reading.UNNUMBERED,
                "test");
            }).limit(1 + random.nextInt(most)).toList();
        }).limit(agents).toList();
    }

    protected static Itinerary itinerary(Deployment deployment, List<List<Reading>> walks) {
        List<Reading> all = walks.stream().flatMap(List::stream).toList();
        Readings readings = new Readings(Points.of(2, all.stream().map(Reading::place).toList()),
                all.stream().mapToDouble(Reading::value).toArray(), all.stream().mapToDouble(Reading::noise).toArray());
        int[] agent = IntStream.range(0, walks.size()).flatMap(a -> walks.get(a).stream().mapToInt(r -> a)).toArray();
        return Replay.ofLog(readings, walks.size(), agent, null, deployment.areas().partition());
    }

    protected static Survey survey(Deployment deployment, Itinerary itinerary) {
        return deployment.pipeline().surveys(itinerary, deployment.pipeline().components(itinerary.readings()), 1)
                .get(0);
    }

    protected static FusedMap simulate(Deployment deployment, List<List<Reading>> walks, String method) {
        return Method.named(method).gather(survey(deployment, itinerary(deployment, walks)),
                Journal.brief(walks.size()));
    }

    protected static void assertSameMap(Deployment deployment, FusedMap expected, FusedMap actual, String context) {
        Points places = Points.lattice(new double[][] {{5, 20, 30, 45}, {10, 40}});
        List<PredictedValues> maps = Stream.of(expected, actual).map(map -> PredictedValues.of(deployment.pipeline()
                .layout()
                .predict(deployment.prior(), map, places, Journal.brief(Byte.MAX_VALUE)), 0, new Readings(places,
                        new double[places.size()]), 0)).toList();
        assertEquals(expected.readings(), actual.readings(), context);
        for (int i = 0; i < places.size(); i++) {
            double sd = Math.sqrt(maps.get(0).fieldVariance()[i]);
            double allowed = deployment.messages() == MessageFormat.COMPACT ? 0.01 * sd : 1e-8;
            assertEquals(maps.get(0).mean()[i], maps.get(1).mean()[i], allowed, context);
            assertEquals(sd, Math.sqrt(maps.get(1).fieldVariance()[i]), allowed, context);
        }
    }

    protected static void assertRefused(String cause, Executable work) {
        String message = assertThrows(InputException.class, work).getMessage();
        assertTrue(message.contains(cause), message);
    }

    private static double field(double[] place) {
        return 5 + Math.sin(place[0] / 6) * Math.cos(place[1] / 8);
    }

    protected LearningTeam learningTeam(String covariance) {
        Study study = Studies.create();
        study.setData(Studies.files(study));
        study.getDomain().getInputs().addAll(List.of(Studies.input("x", InputKind.PLAIN, 0.0, 50.0), Studies.input("y",
                InputKind.PLAIN, 0.0, 50.0)));
        study.getCovariance().setExpression(covariance);
        study.setAreas(Studies.grid(2, 2));
        study.getSupport().setSize(Tuple.of(5, 5));
        study.getLive().setPilotReadings(40);
        study.getLive().setMessages(MessageFormat.EXACT);
        study.getLive().setMissionKey(KEY);
        study.getExperiment().getMethods().add("ass");
        return new LearningTeam(new LocatedStudy(study, folder), engine);
    }

    protected static List<List<Reading>> pilotReadings(Random random) {
        return Stream.generate(() -> Stream.generate(() -> random.doubles(2, 0, 50).toArray())
                .map(at -> new Reading(at, field(at) + 0.05 * random.nextGaussian(), 0, Reading.UNNUMBERED, "test"))
                .limit(PILOT_READINGS).toList()).limit(4).toList();
    }
}
