package org.fieldfuse.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.study.internal.live.TeamStudy;
import org.fieldfuse.study.result.DeployResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Designing for a mission. */
class DeployJobTest {
    @TempDir
    private Path folder;

    private static double field(double x, double y) {
        return Math.sin(1.5 * x + y) * Math.cos(2 * y) + Math.sin(0.7 * x);
    }

    /** Readings of a square from 0 up, with a time if they span any. */
    private static LocatedStudy readings(int count, double side, double hours, long seed) {
        Random random = new Random(seed);
        double[] x = random.doubles(count, 0, side).toArray();
        double[] y = random.doubles(count, 0, side).toArray();
        double[] t = Vectors.of(count, i -> hours * i / count);
        StudyBuilder builder = StudyBuilder.fromArrays().column("x", x).column("y", y).value("v")
                .column("v", Vectors.of(count, i -> field(x[i] + t[i] / 5, y[i]) + t[i] / 10 + 0.05
                * random.nextGaussian()));
        LocatedStudy located = (hours > 0 ? builder.column("time", t).inputs("x", "y", "time") : builder.inputs("x",
                "y")).build();
        located.study().getCovariance().setExpression("squared-exponential(variance=1,scale=0.9:0.8"
                + (hours > 0 ? ":6)" : ")"));
        located.study().getCovariance().setNoise(0.0025);
        located.study().getCovariance().setMean("constant");
        return located;
    }

    /** As {@code fieldfuse new} writes it. */
    private static LocatedStudy recorded(LocatedStudy study) {
        return new FitJob(study).run().study();
    }

    private static Box bounds(DeployResult result) {
        return Studies.bounds(result.study().study()).orElseThrow();
    }

    @Test
    void aSmallPilotGivesADesignWhoseSummariesMapTheMissionAsWellAsPredictDoes() {
        DeployResult result = new DeployJob(recorded(readings(400, 8, 0, 1))).run();
        assertTrue(bounds(result).contains(new double[] {-1, 9.5}));
        assertTrue(result.areas() > 4 && result.summaryBytes() < 5000
                && result.missionBytes() > result.crossingBytes());
        LocatedStudy mission = readings(1200, 9.5, 0, 2);
        Random random = new Random(3);
        double[][] targets = Stream.generate(() -> random.doubles(2, 0, 9.5).toArray()).limit(300)
                .toArray(double[][]::new);
        ToDoubleFunction<LocatedStudy> error = study -> {
            double[] mean = new PredictJob(study).at(targets).run().map().layer("mean");
            return Math.sqrt(0.05 * 0.05 + IntStream.range(0, 300).mapToDouble(i -> Math.pow(mean[i]
                    - field(targets[i][0], targets[i][1]), 2)).average().orElseThrow());
        };
        LocatedStudy team = result.study().withArrays(mission.arrays());
        TeamStudy.choose("joint", team.study());
        team.study().getExperiment().setCalibrate(false);
        assertTrue(error.applyAsDouble(team) < 1.1 * error.applyAsDouble(mission));
    }

    @Test
    void whatTheUserChoseStaysAndADeployedStudyDeploysAsItIsWithoutItsData() {
        LocatedStudy study = readings(200, 8, 0, 1);
        study.study().setAreas(Studies.grid(3, 2));
        study.study().getSupport().setSize(Tuple.of(5, 5));
        DeployResult first = new DeployJob(recorded(study)).extent("x", -10, 20).run();
        assertEquals(6, first.areas());
        assertEquals(30, bounds(first).width(0));
        assertEquals(MessageFormat.COMPACT, first.study().study().getLive().getMessages());
        LocatedStudy bare = new LocatedStudy(first.study().study(), folder);
        assertArrayEquals(StudyFile.bytes(bare.study()), StudyFile.bytes(new DeployJob(bare).run().study().study()));
        bare.study().getCovariance().setMean("constant");
        assertTrue(assertThrows(IllegalArgumentException.class, () -> new DeployJob(bare).run()).getMessage()
                .contains("is missing. Without one, give"));
    }

    @Test
    void eachMissionHasItsOwnKeyAndTwoCopiesAndDeployingAgainKeepsBoth() {
        LocatedStudy study = recorded(readings(200, 8, 0, 1));
        Study usual = new DeployJob(study).run().study().study();
        LocatedStudy single = new DeployJob(study).replication(1).run().study();
        Study again = new DeployJob(single).run().study().study();
        assertEquals(List.of(2, 1), Stream.of(usual, again).map(team -> team.getExperiment().getReplication())
                .toList());
        assertEquals(64, again.getLive().getMissionKey().length());
        assertEquals(single.study().getLive().getMissionKey(), again.getLive().getMissionKey());
        assertNotEquals(usual.getLive().getMissionKey(), again.getLive().getMissionKey());
        assertNull(new PredictJob(single).onGrid(2, 2).run().asRun().study().getLive().getMissionKey());
    }

    @Test
    void timeRunsOnWithNoSlopeUnlessItsExtentIsGiven() {
        LocatedStudy pilot = readings(300, 4, 10, 1);
        pilot.study().getCovariance().setMean("linear");
        LocatedStudy study = recorded(pilot);
        Study endless = new DeployJob(study).run().study().study();
        assertTrue(endless.getLive().getKeptIntervals() >= 3);
        assertEquals(0, Studies.mean(endless).given().slopes()[2]);
        DeployResult bounded = new DeployJob(study).extent("time", 0, 30).expect(2000).run();
        assertNull(bounded.study().study().getLive().getKeptIntervals());
        assertEquals(30, bounds(bounded).upper()[2]);
    }
}
