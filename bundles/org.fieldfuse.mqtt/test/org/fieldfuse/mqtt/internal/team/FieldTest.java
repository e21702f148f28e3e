package org.fieldfuse.mqtt.internal.team;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.TeamCase;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.study.DeployJob;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.result.EventKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Teams in the conditions of the field: borders, slow radios, deaths, stalls, drift, and time that runs on. */
class FieldTest extends TeamCase {
    private static final double RADIO = 57_600 / 8.0;

    private final Random random = new Random(1);

    private Deployment usual(int replication, MessageFormat messages, int side) {
        return deploy(study -> {
            study.getExperiment().setBlockLimit(Rules.BLOCK_LIMIT);
            study.getExperiment().setReplication(replication);
            study.getLive().setMessages(messages);
            study.getSupport().setSize(Tuple.of(side, side));
        });
    }

    private static double field(double[] place) {
        return Math.sin(place[0] / 9) * Math.cos(place[1] / 11);
    }

    private List<Reading> route(int readings, IntFunction<double[]> place) {
        return IntStream.range(0, readings).mapToObj(place).map(at -> new Reading(at, field(at) + 0.05
                * random.nextGaussian(), 0, Reading.UNNUMBERED, "test")).toList();
    }

    /** Laps round the middle of the field, through all four areas. */
    private List<Reading> circle(int readings, double radius, int perLap) {
        return route(readings, i -> new double[] {25 + radius * Math.cos(radius + 2 * Math.PI * i / perLap), 25
                + radius * Math.sin(radius + 2 * Math.PI * i / perLap)});
    }

    private Fleet fleet(Deployment deployment, List<List<Reading>> routes) {
        Fleet fleet = new Fleet(deployment, TOPICS, routes, random);
        fleet.rate = 10;
        return fleet;
    }

    private void assertCompletes(Fleet fleet, Watcher watcher) {
        List<List<Reading>> routes = fleet.robots.stream().map(robot -> robot.walk).toList();
        fleet.runUntil(() -> watcher.collector().readings() == routes.stream().mapToInt(List::size).sum());
        assertSameMap(fleet.context.deployment(), simulate(fleet.context.deployment(), routes, "ass"),
                fleet.map(watcher), "");
    }

    @Test
    void aRobotThatHoversOnABorderSendsLittleAndNamesItsBlocksInOneRun() {
        Fleet fleet = fleet(usual(2, MessageFormat.COMPACT, 11), List.of(route(200, i -> new double[] {25 + 0.03
                * random.nextGaussian(), 10}),
                route(3, i -> new double[] {10, 10 + i}), route(3, i -> new double[] {40, 10 + i})));
        Watcher watcher = fleet.watch();
        assertCompletes(fleet, watcher);
        assertTrue(fleet.broker.bytes() < 200_000, fleet.broker.bytes() + " bytes");
        assertTrue(watcher.history().events().stream().filter(event -> event.kind() == EventKind.HAND_OVER)
                .count() <= 1);
        assertTrue(watcher.collector().packets().stream().allMatch(packet -> packet.blocks().runs().size() <= 2));
    }

    @Test
    void aDeathLosesTenSecondsOfAnOpenBlockAtMostAsTheSimulationPredicts() {
        Deployment deployment = usual(2, MessageFormat.COMPACT, 4);
        List<List<Reading>> routes = List.of(route(80, i -> new double[] {5 + 0.1 * i, 10}), route(80, i ->
                new double[] {40, 30 + 0.1 * i}));
        for (int second = 12; second < 70; second += 7) {
            Fleet fleet = fleet(deployment, routes);
            fleet.rate = 1;
            fleet.run(1000L * second);
            fleet.robots.get(0).destroy();
            fleet.runUntil(fleet::isFinished);
            Watcher watcher = fleet.watch();
            fleet.run(10_000);
            long lost = second + 80 - watcher.collector().readings();
            assertTrue(lost >= 0 && lost <= 10, lost + " lost after " + second + " s");
            Itinerary itinerary = itinerary(deployment, routes).failing(new int[] {second, Itinerary.NEVER});
            assertEquals(watcher.collector().readings(), Method.ASS.gather(survey(deployment, itinerary),
                    Journal.brief(2)).readings(), 5);
        }
    }

    @Test
    void threeAgentsAtTenHertzKeepUpOverARadio() {
        Fleet fleet = fleet(usual(2, MessageFormat.COMPACT, 8), List.of(circle(1200, 10, 300), circle(1200, 15, 400),
                circle(1200, 20, 500)));
        fleet.broker.bytesPerSecond = RADIO;
        Watcher watcher = fleet.watch();
        for (int second = 20; second <= 120; second += 20) {
            fleet.run(20_000);
            assertTrue(watcher.collector().readings() >= 30 * (second - 10), watcher.collector().readings()
                    + " after " + second + " s");
        }
        assertCompletes(fleet, watcher);
    }

    @Test
    void aMessageThatTakesLongIsNotSentAgainMeanwhile() {
        Fleet fleet = fleet(usual(1, MessageFormat.EXACT, 11), List.of(circle(300, 10, 200),
                route(3, i -> new double[] {10, 10 + i}), route(3, i -> new double[] {40, 40 + i})));
        fleet.broker.bytesPerSecond = RADIO;
        fleet.run(120_000);
        long handOvers = fleet.broker.bytes() / LocalSummary.bytes(121);
        assertTrue(handOvers >= 2 && handOvers <= 8, handOvers + " summaries' worth");
        assertTrue(fleet.robots.stream().noneMatch(robot -> robot.agent.isHandingOver()));
        assertCompletes(fleet, fleet.watch());
    }

    @Test
    void whatTheBrokerHasLostIsCountedAndItsAgentNamed() {
        Fleet fleet = fleet(usual(1, MessageFormat.COMPACT, 3), List.of(circle(40, 10, 40)));
        fleet.run(8000);
        assertTrue(fleet.robots.get(0).agent.leave());
        fleet.robots.get(0).destroy();
        fleet.broker.retained.keySet().removeIf(topic -> topic.contains("/left/") && topic.endsWith("/2"));
        Watcher watcher = fleet.watch();
        fleet.run(5000);
        assertEquals(10, watcher.shortfall().readings());
        assertEquals(Map.of(Shortfall.Cause.LOST, Set.of("robot 0")), watcher.shortfall().missing());
    }

    @Test
    void anOpenBlockIsAppendedToAndALongLogGivesWayToACheckpoint() {
        Fleet fleet = fleet(usual(1, MessageFormat.EXACT, 8), List.of(route(2000, i -> new double[] {5 + 0.001 * i,
                10})));
        fleet.run(200_000);
        assertTrue(fleet.robots.get(0).bytesWritten < 60 * 2000, fleet.robots.get(0).bytesWritten + " bytes");
        Fleet laps = fleet(usual(1, MessageFormat.EXACT, 11), List.of(circle(20_000, 10, 400)));
        laps.rate = 30;
        laps.run(680_000);
        Fleet.Robot robot = laps.robots.get(0);
        assertFalse(robot.files.containsKey("log-1"), robot.bytesWritten + " bytes");
        assertEquals(20_000, LiveAgent.start(laps.context, robot.name, robot).stored().readings());
    }

    @Test
    void aStalledSensorIsReportedByItsAgentAndToWatchers() {
        Fleet fleet = fleet(deploy(1), List.of(circle(20, 10, 400)));
        fleet.robots.get(0).staysOpen = true;
        Watcher watcher = fleet.watch();
        fleet.run(Sensor.SHORTEST_STALL);
        assertEquals(List.of(), warnings);
        fleet.run(5000);
        assertEquals(List.of("robot 0"), watcher.stalled());
        assertTrue(warnings.size() == 1 && warnings.get(0).startsWith("No reading has come for 30 s"),
                warnings::toString);
    }

    @Test
    void readingsOutsideStayInTheStateOnceAndAreCountedAndTargetsThereAreEmpty() {
        List<Reading> route = route(60, i -> new double[] {20.5 + i, 10});
        for (int seed = 0; seed < 30; seed++) {
            Fleet fleet = new Fleet(deploy(1), TOPICS, List.of(route), new Random(seed));
            fleet.broker.faulty = seed > 0;
            fleet.run(60_000);
            fleet.broker.faulty = false;
            fleet.runUntil(fleet::isFinished);
            Watcher watcher = fleet.watch();
            fleet.run(15_000);
            assertEquals(List.of(60L, 30L, 30L), List.of(fleet.robots.get(0).acknowledged,
                    watcher.collector().readings(), watcher.outside()));
            assertEquals(route.stream().skip(30).map(reading -> reading.place()[0] + ",10," + reading.value() + "\n")
                    .collect(Collectors.joining("", "x,y,value\n", "")),
                    new String(fleet.robots.get(0).files.get("outside.csv"), StandardCharsets.UTF_8));
            double[] map = watcher.map().predict(new Readings(Points.of(new double[] {51, 10}, new double[] {49, 10}),
                    new double[2]), Journal.brief(1)).mean();
            assertTrue(Double.isNaN(map[0]) && Double.isFinite(map[1]));
            assertTrue(warnings.get(0).contains("outside the study's bounds"), warnings::toString);
        }
    }

    @ParameterizedTest
    @CsvSource({"10,0", "10,1", "1,0", "1,1"})
    void aFieldThatDriftsDrawsAWarningFromAgentAndWatcher(double radius, double shift) {
        List<Reading> steady = radius > 1 ? circle(600, radius, 200) : route(600, i -> new double[] {10 + Math.cos(i),
                10 + Math.sin(i)});
        List<Reading> drifting = IntStream.range(0, steady.size()).mapToObj(i -> new Reading(steady.get(i).place(),
                steady.get(i).value() + shift * i / 200, 0, Reading.UNNUMBERED, "test")).toList();
        Fleet fleet = fleet(usual(1, MessageFormat.COMPACT, 6), List.of(drifting));
        assertCompletes(fleet, fleet.watch());
        assertEquals(2 * shift, warnings.stream().filter(text -> text.contains("The field drifts")).count(),
                warnings::toString);
    }

    private static double truth(double[] at) {
        return field(at) * Math.cos(at[2] / 40);
    }

    /** Two agents circle for nearly nineteen intervals, of which three are at hand. One time stamp is wild. */
    private Fleet longMission(boolean deletes) {
        Study study = Studies.create();
        study.setData(Studies.files(study));
        study.getDomain().getInputs().addAll(List.of(Studies.input("x", InputKind.PLAIN, 0.0, 50.0), Studies.input("y",
                InputKind.PLAIN, 0.0, 50.0),
                Studies.input("t", InputKind.TIME, 0.0, 20.0)));
        study.getCovariance().setExpression("squared-exponential(variance=1,scale=15:15:30)");
        study.getCovariance().setNoise(0.01);
        study.getCovariance().setMean("0");
        study.setAreas(Studies.grid(2, 2, 1));
        study.getSupport().setSize(Tuple.of(4, 4, 3));
        study.getLive().setDeleteRetired(deletes);
        Deployment deployment = Deployment.of(new DeployJob(new LocatedStudy(study, folder)).backend("java").run()
                .study(), engine);
        List<List<Reading>> routes = Stream.of(0, 1).map(agent -> IntStream.range(0, 1500).mapToObj(i -> {
            Reading at = circle(i % 100 + 1, 12 + 6 * agent, 100).get(i % 100);
            double[] place = {at.place()[0], at.place()[1], agent == 0 && i == 700 ? 1e6 : i / 4.0};
            return new Reading(place, truth(place), 0, Reading.UNNUMBERED, "test");
        }).toList()).toList();
        return fleet(deployment, routes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"stay", "leave", "die", "delete"})
    void intervalsThatRetireCanStillBeMappedUnlessTheyAreDeleted(String end) {
        Fleet fleet = longMission(end.equals("delete"));
        fleet.runUntil(fleet::isFinished);
        fleet.run(15_000);
        Fleet.Robot first = fleet.robots.get(0);
        first.kill();
        fleet.run(15_000);
        switch (end) {
            case "leave" -> fleet.robots.forEach(Fleet.Robot::leave);
            case "die" -> first.destroy();
            default -> assertEquals(end.equals("stay"), first.files.keySet().stream()
                    .anyMatch(name -> name.endsWith(".retired")));
        }
        Points targets = Points.of(new double[] {12, 25, 10}, new double[] {35, 35, 130}, new double[] {12, 25, 370});
        Watcher watcher = fleet.watch();
        watcher.collector().mapAlso(targets.axes()[2]);
        fleet.run(20_000);
        assertEquals(end.equals("die") ? Map.of(Shortfall.Cause.DEAD, Set.of(first.name)) : Map.of(),
                watcher.shortfall().missing());
        // Both agents read 80 times in an interval. The windows are of intervals 0 to 2, 5 to 7, and 16 on.
        assertEquals(2 * (end.equals("delete") ? 220 : 220 + 6 * 80), watcher.collector().readings());
        assertArrayEquals(Vectors.of(3, i -> end.equals("delete") && i < 2 ? Double.NaN : truth(targets.point(i))),
                watcher.map().predict(new Readings(targets, new double[3]), Journal.brief(1)).mean(), 0.15);
    }

    @Test
    void timeRunsOnOldIntervalsRetireAndTheMapIsOfThePresent() {
        Fleet fleet = longMission(false);
        Watcher watcher = fleet.watch();
        fleet.runUntil(fleet::isFinished);
        fleet.run(15_000);
        assertEquals(1499 / 4.0, watcher.present());
        assertEquals(2 * (1500 - 4 * 320), watcher.collector().readings());
        assertTrue(watcher.shortfall().isNone());
        assertTrue(watcher.roster().all().stream().allMatch(peer -> peer.agentStatus().held().size() <= 4 * 3 + 1));
        Points targets = Points.of(new double[] {12, 25, watcher.present()}, new double[] {35, 35, watcher.present()});
        PredictedValues map = watcher.map().predict(new Readings(targets, new double[2]), Journal.brief(1));
        assertArrayEquals(Vectors.of(2, i -> truth(targets.point(i))), map.mean(), 0.15);
        assertEquals(List.of(), warnings);
    }
}
