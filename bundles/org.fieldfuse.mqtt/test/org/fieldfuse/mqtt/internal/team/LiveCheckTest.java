package org.fieldfuse.mqtt.internal.team;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

import org.fieldfuse.model.FileData;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.mqtt.internal.TeamCase;
import org.fieldfuse.mqtt.internal.message.Codec;
import org.fieldfuse.mqtt.internal.message.Fingerprint;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.design.Deployment;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.junit.jupiter.api.Test;

/** What an agent does to its readings before it summarises them. */
class LiveCheckTest extends TeamCase {
    private Deployment deployFor(Consumer<FileData> settings, ValueTransform transform, String mean) {
        return deploy(study -> {
            FileData data = DatasetLoader.source(study);
            data.getPaths().add("absent.csv");
            settings.accept(data);
            study.setData(data);
            study.getCovariance().setTransform(transform);
            study.getCovariance().setMean(mean);
        });
    }

    /** Reads along a line in one area, and returns what the agent would then tell a watcher. */
    private PredictedValues walk(Deployment deployment, long used, double... values) {
        Fleet fleet = new Fleet(deployment, TOPICS, List.of(), new Random(1));
        LiveAgent agent = LiveAgent.start(new TeamContext(deployment, new Codec(deployment), TOPICS, progress, () ->
                0), "a", fleet.new Robot(List.of()));
        agent.collector();
        for (int i = 0; i < values.length; i++) {
            agent.sense(new Reading(new double[] {10 + 0.2 * i, 10}, values[i], 0, Reading.UNNUMBERED, "line "
                    + (i + 2)), () -> { });
        }
        FusedMap map = agent.map().fused();
        assertEquals(List.of(used, (long) values.length), List.of(fused(agent), agent.stored().readings()));
        return deployment.prepared().predict(map, new Readings(Points.of(new double[] {10.4, 10}), new double[1]),
                Journal.brief(1));
    }

    @Test
    void aSpikeIsNamedAndSetAsideUnlessAllIsKept() {
        assertTrue(walk(deployFor(data -> data.setDropOutliers(false), ValueTransform.NONE, "15"), 3, 15.2, 15.3, 153)
                .mean()[0] > 20);
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).startsWith("line 4: value is 153"), warnings::toString);
        assertEquals(15.25, walk(deployFor(data -> { }, ValueTransform.NONE, "15"), 3, 152, 15.3, -9999, -9999, 15.2,
                15.2).mean()[0], 0.1);
    }

    @Test
    void aHeldValueIsSetAsideFromItsFifthPlaceOn() {
        walk(deployFor(data -> { }, ValueTransform.NONE, "0"), 34, IntStream.range(0, 50)
                .mapToDouble(i -> 0.01 * Math.min(30, i)).toArray());
    }

    @Test
    void whatIsSetAsideOutlastsARestartIsCountedAndCanBeTakenBackOnce() {
        List<Reading> route = IntStream.range(0, 9).mapToObj(i -> new Reading(new double[] {10 + 0.2 * i, 10},
                i == 4 ? 99 : 0.01 * i, 0, Reading.UNNUMBERED, "line " + i)).toList();
        Fleet fleet = new Fleet(deployFor(data -> { }, ValueTransform.NONE, "0"), TOPICS, List.of(route),
                new Random(1));
        fleet.runUntil(fleet::isFinished);
        Watcher watcher = fleet.watch();
        fleet.run(15_000);
        assertEquals(List.of(8L, 1L), List.of(watcher.collector().readings(), watcher.setAside()));
        Fleet.Robot robot = fleet.robots.get(0);
        assertEquals("x,y,value\n10.8,10,99\n", new String(robot.files.get("set-aside.csv"), StandardCharsets.UTF_8));
        for (int expected : new int[] {1, 0}) {
            LiveAgent agent = LiveAgent.start(fleet.context, "robot 0", robot);
            assertEquals(expected, agent.takeBack());
            assertEquals(List.of(9L, 9L), List.of(fused(agent), agent.stored().readings()));
        }
    }

    private static long fused(LiveAgent agent) {
        agent.collector();
        return agent.map().fused().readings();
    }

    @Test
    void aFieldThatChangesAtOnceCostsOneReading() {
        walk(deployFor(data -> { }, ValueTransform.NONE, "0"), 6, -2, -2, -2, 2, 2, 2, 2);
        assertEquals(1, warnings.size());
    }

    @Test
    void itsOffsetIsTakenOut() {
        assertEquals(0.5, walk(deployFor(data -> data.getOffsets().add("a=2"), ValueTransform.NONE, "0"), 4, 2.5, 2.5,
                2.5, 2.5).mean()[0], 0.05);
    }

    @Test
    void dryGaugesSayThatTheFieldLiesBelowTheLimit() {
        Deployment rain = deployFor(data -> data.setLimits("0:"), ValueTransform.NONE, "0");
        assertTrue(walk(rain, 5, 0, 0, 0, 0, 0).chanceAbove(0, rain.data().quantity().scale())[0] < 0.2);
        assertEquals(List.of(), warnings);
        assertTrue(Fingerprint.of(rain).difference(Fingerprint.of(deployFor(data -> { }, ValueTransform.NONE, "0")))
                .orElseThrow().contains("limits"));
    }

    @Test
    void directionsEitherSideOfNorthAverageToNorth() {
        assertEquals(0, walk(deployFor(data -> { }, ValueTransform.ANGLE, "0"), 4, 359.9, 0.1, 359.9, 0.1).mean()[0],
                0.1);
        assertEquals(List.of(), warnings);
    }
}
