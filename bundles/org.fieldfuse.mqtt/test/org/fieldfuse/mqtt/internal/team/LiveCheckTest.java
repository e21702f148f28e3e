package org.fieldfuse.mqtt.internal.team;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

import org.fieldfuse.model.Checks;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Outliers;
import org.fieldfuse.model.ValueTransform;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.ValueLimits;
import org.fieldfuse.mqtt.internal.TeamCase;
import org.fieldfuse.mqtt.internal.live.Feed;
import org.fieldfuse.mqtt.internal.live.ScreenedFeed;
import org.fieldfuse.mqtt.internal.message.Codec;
import org.fieldfuse.mqtt.internal.message.Fingerprint;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.LiveCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an agent does to its readings before it summarises them. */
class LiveCheckTest extends TeamCase {
    private Deployment deployFor(Consumer<Checks> settings, ValueTransform transform, String mean) {
        return deploy(study -> {
            FileData data = Studies.files(study);
            data.getPaths().add("absent.csv");
            settings.accept(study.getChecks());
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
        assertEquals(List.of(used, (long) values.length), List.of(fused(agent), agent.stored().readings()));
        return agent.map().predict(new Readings(Points.of(new double[] {10.4, 10}), new double[1]),
                Journal.brief(1));
    }

    @Test
    void aSpikeIsNamedAndSetAsideUnlessAllIsKept() {
        assertTrue(walk(deployFor(checks -> checks.setOutliers(Outliers.KEEP), ValueTransform.NONE, "15"), 3, 15.2,
                15.3, 153)
                .mean()[0] > 20);
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).startsWith("line 4: value is 153"), warnings::toString);
        assertEquals(15.25, walk(deployFor(checks -> { }, ValueTransform.NONE, "15"), 3, 152, 15.3, -9999, -9999, 15.2,
                15.2).mean()[0], 0.1);
    }

    /** The rows that a feed marks, of a walk along a smooth field whose rows are then spoiled. */
    private List<Integer> marked(BiConsumer<Integer, double[]> spoil) {
        Iterator<Reading> rows = IntStream.range(0, 120).mapToObj(i -> {
            double[] row = {5 + 0.3 * i, 10, Math.sin(0.05 * i)};
            spoil.accept(i, row);
            return new Reading(Arrays.copyOf(row, 2), row[2], 0, i, "line " + i);
        }).iterator();
        Feed feed = new ScreenedFeed(new Feed() {
            @Override
            public Reading poll() {
                return rows.hasNext() ? rows.next() : null;
            }

            @Override
            public boolean hasEnded() {
                return !rows.hasNext();
            }

            @Override
            public void changed() {
                fail();
            }
        }, deployFor(checks -> { }, ValueTransform.NONE, "0"), () -> 0);
        List<Reading> all = Stream.generate(feed::poll).takeWhile(Objects::nonNull).toList();
        assertArrayEquals(LongStream.range(0, 120).toArray(), all.stream().mapToLong(Reading::sequence).toArray());
        return all.stream().filter(reading -> reading.fault().isPresent()).map(reading -> (int) reading.sequence())
                .toList();
    }

    @Test
    void heldValuesAndFrozenPlacesAreMarkedFromTheirFirstRepeat() {
        List<Integer> stretch = IntStream.range(51, 65).boxed().toList();
        assertEquals(stretch, marked((i, row) -> row[2] = stretch.contains(i) ? Math.sin(2.5) : row[2]));
        assertEquals(stretch, marked((i, row) -> row[0] = stretch.contains(i) ? 20 : row[0]));
        assertEquals(IntStream.range(51, 120).boxed().toList(), marked((i, row) -> row[2] = Math.sin(0.05 * Math.min(50,
                i))));
        assertEquals(List.of(), marked((i, row) -> row[0] = 5 + 0.3 * (Math.min(50, i) + Math.max(0, i - 64))));
    }

    @Test
    void aCodeBeyondALimitOrWithNoLogarithmIsAFault() {
        Deployment rain = deployFor(ValueLimits.parse("0:")::writeInto, ValueTransform.NONE, "0");
        Deployment zinc = deployFor(checks -> { }, ValueTransform.LOG, "0");
        assertEquals(List.of(false, true, true), Stream.of(Reading.of(rain, new double[2], -0.1, 0, 0, ""),
                Reading.of(rain, new double[2], -9999, 0, 0, ""), Reading.of(zinc, new double[2], -1, 0, 0, ""))
                .map(reading -> reading.fault().isPresent()).toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void errorsGetWeightsOnlyIfTheirTailsAreHeavy(boolean isHeavy) {
        Deployment team = deployFor(checks -> { }, ValueTransform.NONE, "0");
        LiveCheck check = new LiveCheck(team, "a", Readings.none(2), progress);
        Random random = new Random(2);
        double sd = Math.sqrt(team.prior().noise());
        long weighted = IntStream.range(0, 600).mapToObj(i -> check.pass(new double[] {5 + 0.05 * i, 10}, sd
                * random.nextGaussian() + (isHeavy && i % 12 == 0 ? 8 * sd : 0), 0, "")).flatMap(Optional::stream)
                .filter(reading -> reading.ownNoise(0) > 0).count();
        assertTrue(isHeavy ? weighted > 25 : weighted == 0, weighted + " were weighted");
    }

    @Test
    void whatIsSetAsideOutlastsARestartIsCountedAndCanBeTakenBackOnce() {
        List<Reading> route = IntStream.range(0, 9).mapToObj(i -> new Reading(new double[] {10 + 0.2 * i, 10},
                i == 4 ? 99 : 0.01 * i, 0, Reading.UNNUMBERED, "line " + i)).toList();
        Fleet fleet = new Fleet(deployFor(checks -> { }, ValueTransform.NONE, "0"), TOPICS, List.of(route),
                new Random(1));
        fleet.runUntil(fleet::isFinished);
        Watcher watcher = fleet.watch();
        fleet.run(15_000);
        assertEquals(List.of(8L, 1L), List.of(watcher.collector().readings(), watcher.setAside()));
        Fleet.Robot robot = fleet.robots.get(0);
        assertEquals("x,y,value\n10.8,10,99\n", new String(robot.files.get("set-aside.csv"), StandardCharsets.UTF_8));
        robot.files.put("set-aside.csv", "\ufeff\"x\";\"y\";\"value\"\r\n10,8;10;99".getBytes(StandardCharsets.UTF_8));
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
        walk(deployFor(checks -> { }, ValueTransform.NONE, "0"), 6, -2, -2, -2, 2, 2, 2, 2);
        assertEquals(1, warnings.size());
    }

    @Test
    void itsOffsetIsTakenOut() {
        assertEquals(0.5, walk(deployFor(checks -> Offsets.set(checks, List.of("a=2")), ValueTransform.NONE, "0"), 4,
                2.5, 2.5,
                2.5, 2.5).mean()[0], 0.05);
    }

    @Test
    void dryGaugesSayThatTheFieldLiesBelowTheLimit() {
        Deployment rain = deployFor(ValueLimits.parse("0:")::writeInto, ValueTransform.NONE, "0");
        assertTrue(walk(rain, 5, 0, 0, 0, 0, 0).chanceAbove(0, rain.data().scale())[0] < 0.2);
        assertEquals(List.of(), warnings);
        assertTrue(Fingerprint.of(rain).difference(Fingerprint.of(deployFor(checks -> { }, ValueTransform.NONE, "0")))
                .orElseThrow().contains("limits"));
    }

    @Test
    void directionsEitherSideOfNorthAverageToNorth() {
        assertEquals(0, walk(deployFor(checks -> { }, ValueTransform.ANGLE, "0"), 4, 359.9, 0.1, 359.9, 0.1).mean()[0],
                0.1);
        assertEquals(List.of(), warnings);
    }
}
