package org.fieldfuse.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.eclipse.emf.common.util.ECollections;
import org.fieldfuse.model.Experiment;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.planning.Region;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.study.internal.result.ResultFolder;
import org.fieldfuse.study.result.PlanResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Planned routes and stations, and their files. */
class PlanJobTest {
    /** A square with a hole, a wall that nearly cuts it in two, and a tiny island. */
    private static final String MASK = """
            {"type": "MultiPolygon", "coordinates": [
              [[[0,0],[48,0],[48,80],[52,80],[52,0],[90,0],[90,100],[0,100],[0,0]],
               [[15,30],[35,30],[25,60],[15,30]]],
              [[[99,50],[99.01,50],[99.01,50.01],[99,50]]]]}""";

    @TempDir
    private Path folder;

    /** Readings of the western share of a square of 100, with a slope along y. */
    private static LocatedStudy study(double share) {
        Random random = new Random(1);
        double[] y = random.doubles(500, 0, 100).toArray();
        LocatedStudy located = StudyBuilder.fromArrays().column("x", random.doubles(500, 0, 100 * share).toArray())
                .column("y", y)
                .column("v", Arrays.stream(y).map(each -> each / 25 - 2 + 0.05 * random.nextGaussian()).toArray())
                .build();
        Studies.setBounds(located.study(), new Box(new double[2], new double[] {100, 100}));
        located.study().getCovariance().setExpression("matern32(variance=1,scale=15)");
        located.study().getCovariance().setNoise(0.01);
        located.study().getCovariance().setMean("0");
        return located;
    }

    private LocatedStudy masked() throws IOException {
        LocatedStudy located = study(0.1);
        located.study().getDomain().setMaskPath(Files.writeString(folder.resolve("mask.geojson"), MASK).toString());
        return located;
    }

    /** Worked out by hand, and not by the mask's own code. */
    private static boolean isInside(double x, double y) {
        double slack = 1e-9;
        boolean inWall = x > 48 + slack && x < 52 - slack && y < 80 - slack;
        boolean inHole = y > 30 + slack && y < 60 - 3 * Math.abs(x - 25) - slack;
        return x >= 0 && x <= 90 + slack && y >= 0 && y <= 100 && !inWall && !inHole;
    }

    private static void assertRefused(String cause, PlanJob job) {
        String message = assertThrows(IllegalArgumentException.class, job::run).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void noRouteExceedsItsDistanceOrLeavesTheMask() throws IOException {
        for (int seed = 0; seed < 8; seed++) {
            Random random = Sampling.stream(seed, "plan", 0);
            double distance = 5 * Math.pow(60, random.nextDouble());
            List<double[]> starts = Stream.generate(() -> random.doubles(2, 0, 100).toArray())
                    .filter(at -> isInside(at[0], at[1])).limit(1 + seed % 3).toList();
            PlanJob job = new PlanJob(masked()).distance(distance).spacing(3).returning(seed % 2 == 0)
                    .fromNothing(seed % 4 < 2);
            starts.forEach(job::from);
            PlanResult plan = job.run();
            for (int agent = 0; agent < starts.size(); agent++) {
                double[][] route = plan.routes().get(agent);
                assertArrayEquals(starts.get(agent), route[0]);
                assertTrue(seed % 2 == 1 || Arrays.equals(route[0], route[route.length - 1]), "seed " + seed);
                double length = 0;
                for (int i = 1; i < route.length; i++) {
                    length += Math.hypot(route[i][0] - route[i - 1][0], route[i][1] - route[i - 1][1]);
                    for (int step = 0; step <= 500; step++) {
                        double[] at = Region.between(route[i - 1], route[i], step / 500.0);
                        assertTrue(isInside(at[0], at[1]), "seed " + seed + " at " + Arrays.toString(at));
                    }
                }
                assertTrue(length <= distance, "seed " + seed);
            }
            assertTrue(plan.sdAfter() <= plan.sdOfLawnmower() && plan.sdAfter() < plan.sdBefore(), "seed " + seed);
        }
    }

    @Test
    void agentsShareWhatIsUnreadAndTheExpectedSdIsTheMaps() {
        LocatedStudy study = study(0.67);
        PlanResult plan = new PlanJob(study).from(60, 50).from(60, 50).distance(150).spacing(2).run();
        assertTrue(plan.sdAfter() < 0.7 * plan.sdOfLawnmower(), plan.toString());
        Region region = new Region(Space.plain(2), Studies.bounds(study.study()).orElseThrow(), new double[2],
                (from, to) -> true);
        Points read = region.points(plan.routes().stream().flatMap(route -> region.readings(List.of(route), 2)
                .stream()).toList())
                .plus(new Points(new double[][] {study.arrays().get("x"), study.arrays().get("y")}));
        double[] sds = new PredictJob(study.withArrays(Map.of("x", read.axes()[0], "y", read.axes()[1], "v",
                read.axes()[1]))).onGrid(50, 50).run().map().layer("sd");
        assertEquals(Math.sqrt(Arrays.stream(sds).map(sd -> sd * sd - 0.01).average().orElseThrow()), plan.sdAfter(),
                0.04 * plan.sdAfter());
    }

    @Test
    void stationsGoWhereNothingIsKnownAndAThresholdDrawsThemToItsContour() {
        PlanResult plan = new PlanJob(study(0.5)).stations(9).run();
        assertTrue(plan.routes().size() == 9 && plan.routes().stream().allMatch(station -> station.length == 1
                && station[0][0] > 50));
        assertTrue(plan.sdAfter() < plan.sdOfLawnmower());
        assertTrue(new PlanJob(study(1)).stations(4).threshold(1).run().routes().stream().filter(station ->
                Math.abs(station[0][1] - 75) < 12).count() >= 3);
    }

    @Test
    void whatCannotBePlannedOrWrittenIsRefusedWithItsCause() throws IOException {
        Function<double[], PlanJob> from = start -> assertDoesNotThrow(() -> new PlanJob(masked())).from(start)
                .distance(50).spacing(2);
        assertRefused("outside the domain, x 0 to 100 and y 0 to 100", from.apply(new double[] {-1, 5}));
        assertRefused("in one of its holes", from.apply(new double[] {25, 40}));
        assertRefused("Nothing can be reached from the start 99.008,50.001", from.apply(new double[] {99.008, 50.001}));
        assertRefused("a number for each of x, y", from.apply(new double[] {5}));
        assertRefused("or else a number of stations()", new PlanJob(study(1)));
        assertRefused("needs longitudes and latitudes", from.apply(new double[] {5, 5})
                .writeTo(folder.resolve("a.gpx")));
        LocatedStudy placed = study(1);
        ((FileData) placed.study().getData()).setCrs("EPSG:32632");
        assertRefused("Give altitude()", new PlanJob(placed).stations(1).writeTo(folder.resolve("a.plan")));
    }

    @Test
    void eachVehicleGetsAMissionOfItsOwnOnTheEarth() throws IOException {
        LocatedStudy placed = study(1);
        ((FileData) placed.study().getData()).setCrs("EPSG:3857");
        PlanJob job = new PlanJob(placed).from(0, 100).from(50, 50).distance(30).spacing(2).altitude(40);
        PlanResult plan = job.writeTo(folder.resolve("m.waypoints")).run();
        assertEquals(List.of(folder.resolve("m-0.waypoints"), folder.resolve("m-1.waypoints")), plan.files());
        List<String> lines = Files.readAllLines(plan.files().get(0));
        assertEquals(List.of("QGC WPL 110", "0\t1\t0\t16\t0\t0\t0\t0\t0.00089832\t0.00000000\t0.000\t1",
                "1\t0\t3\t16\t0\t0\t0\t0\t0.00089832\t0.00000000\t40.000\t1"), lines.subList(0, 3));
        assertEquals(plan.routes().get(0).length + 2, lines.size());
        String json = Files.readString(job.writeTo(folder.resolve("m.plan")).run().files().get(1)).replaceAll("\\s",
                "");
        assertTrue(json.startsWith("{\"fileType\":\"Plan\",\"version\":1")
                && json.contains("\"doJumpId\":1,\"params\":[0,0,0,null,4.491"), json);
        assertEquals(plan.routes().get(1).length + 1, json.split("SimpleItem").length);
    }

    @Test
    void informativeAgentsMapAsWellAsARandomWalkInHalfTheStepsAndTheSweepIsKept() {
        Study study = Example.named("plankton").create();
        study.getSupport().setSize(Tuple.of(5, 5));
        Experiment experiment = study.getExperiment();
        experiment.getMovements().addAll(List.of("random-walk", "informative"));
        ECollections.setEList(experiment.getMethods(), List.of("ass"));
        experiment.setAgents(Tuple.of(4));
        experiment.setObservations(Tuple.of(200, 400));
        experiment.setRepeats(2);
        experiment.setMeasureLoss(false);
        new RunJob(new LocatedStudy(study, folder)).writeTo(folder).run();
        Map<String, Double> rmse = ResultFolder.read(folder).results().scores().stream().collect(Collectors.groupingBy(
                score -> score.trial().setting().movement() + score.trial().setting().observations(),
                Collectors.averagingDouble(score -> score.accuracy().modelled().rmse())));
        assertTrue(rmse.get("informative200") < rmse.get("random-walk400"), rmse::toString);
    }
}
