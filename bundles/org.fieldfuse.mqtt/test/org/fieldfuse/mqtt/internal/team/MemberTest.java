package org.fieldfuse.mqtt.internal.team;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.TeamCase;
import org.fieldfuse.mqtt.internal.message.Codec;
import org.fieldfuse.mqtt.internal.message.Envelope;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.mqtt.internal.state.StateFiles;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.protocol.AgentState;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.BlockSet;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.live.Deployment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One agent: its state, its input, and whom it refuses. */
class MemberTest extends TeamCase {
    private final Deployment deployment = deploy(2);
    private final List<List<Reading>> walks = walks(3, 15, new Random(4));
    private final Fleet fleet = new Fleet(deployment, TOPICS, walks, new Random(4));

    private Fleet.Robot finished(int which) {
        fleet.runUntil(fleet::isFinished);
        fleet.run(8000);
        return fleet.robots.get(which);
    }

    @Test
    void anotherStudyIsRefusedByNameAndNeverFused() {
        Watcher watcher = fleet.watch();
        Map<String, Consumer<Study>> changes = Map.of(
                "the covariance", study -> study.getCovariance().setExpression("matern32(variance=1,scale=10)"),
                "the partition", study -> study.setAreas(Studies.grid(4, 1)),
                "the support sets", study -> study.getSupport().setMargin(0.2),
                "the inputs", study -> study.getDomain().getInputs().get(0).setName("east"));
        finished(0);
        changes.forEach((part, change) -> {
            Deployment other = deploy(study -> {
                study.getLive().setMessages(MessageFormat.EXACT);
                change.accept(study);
            });
            LiveAgent stranger = LiveAgent.start(new TeamContext(other, new Codec(other), TOPICS, Progress.SILENT,
                    () -> fleet.broker.now), "odd " + part, fleet.new Robot(List.of()));
            fleet.broker.connect(stranger, 1);
            fleet.step();
            stranger.sense(walks.get(0).get(0), () -> { });
            assertTrue(stranger.leave());
            fleet.run(1000);
            assertTrue(warnings.stream().anyMatch(text -> text.startsWith("Refused 'odd " + part
                    + "': its study differs from this one in " + part)), warnings::toString);
        });
        assertSameMap(deployment, simulate(deployment, walks, "ass"), fleet.map(watcher), "");
        assertEquals(2 * changes.size(), watcher.dropped());
        assertEquals(changes.size(), watcher.shortfall().missing().get(Shortfall.Cause.OTHER_DESIGN).size());
    }

    @Test
    void withoutTheKeyNoMessageTellsAnythingButItsLength() {
        finished(0).leave();
        Codec keyless = new Codec(deploy(study -> study.getLive().setMissionKey(null)));
        List<byte[]> messages = fleet.broker.published.stream().filter(sent -> sent.length > 0 && sent[0] != 0)
                .toList();
        for (byte[] sent : messages) {
            assertThrows(InvalidMessageException.class, () -> keyless.open("", sent, known -> null));
            assertFalse(new String(sent, StandardCharsets.ISO_8859_1).contains("robot"));
        }
        assertTrue(messages.size() > 50);
        assertEquals(messages.size(), messages.stream().map(sent -> ByteBuffer.wrap(sent, 1, 12)).distinct().count());
    }

    @Test
    void aMessageThatIsAlteredMovedOrSealedOtherwiseIsDroppedAndCounted() {
        Watcher watcher = fleet.watch();
        finished(0);
        SummaryPacket real = watcher.collector().packets().get(0);
        Envelope forged = new Envelope(7, "seven", new Message.Share(0, new SummaryPacket(real.area(), real.summary(),
                real.lossStatistics(), BlockSet.of(new BlockId(7, 7)))));
        String inbox = TOPICS.inbox(watcher.id);
        Codec own = fleet.context.codec();
        byte[] altered = own.seal(inbox, own.encode(forged));
        altered[40] ^= 1;
        Codec other = new Codec(deploy(study -> study.getLive().setMissionKey("6b".repeat(32))));
        Stream.of(altered, own.seal(TOPICS.inbox(1), own.encode(forged)), other.seal(inbox, other.encode(forged)),
                own.encode(forged)).forEach(message -> watcher.receive(inbox, message));
        assertEquals(4, watcher.dropped());
        assertTrue(warnings.get(0).contains("altered, or sealed with another mission's key"), warnings::toString);
        assertSameMap(deployment, simulate(deployment, walks, "ass"), fleet.map(watcher), "");
    }

    @Test
    void aStateTakesOnItsFirstMissionAndServesNoOther() {
        Fleet.Robot robot = fleet.new Robot(List.of());
        Consumer<String> start = key -> LiveAgent.start(TeamContext.of(deploy(study -> study.getLive()
                .setMissionKey(key)), TOPICS, progress), "a", robot);
        Stream.of(null, KEY, KEY).forEach(start);
        assertRefused("belongs to the mission", () -> start.accept("6b".repeat(32)));
        assertRefused("has no mission key", () -> start.accept(null));
    }

    @Test
    void itPredictsItsOwnAreaWithItsLatestBlock() {
        List<List<Reading>> alone = walks.subList(0, 1);
        Fleet solo = new Fleet(deployment, TOPICS, alone, new Random(1));
        solo.robots.get(0).agent.collector();
        solo.runUntil(solo::isFinished);
        assertSameMap(deployment, simulate(deployment, alone, "ass-plus"), solo.robots.get(0).agent.map().fused(), "");
    }

    @Test
    void whatAnAgentLeavesWithTheBrokerOutlastsIt() {
        finished(0);
        for (Fleet.Robot robot : fleet.robots) {
            assertTrue(robot.agent.leave());
            robot.destroy();
        }
        Watcher watcher = fleet.watch();
        fleet.run(3000);
        assertEquals(List.of(), watcher.dead());
        assertSameMap(deployment, simulate(deployment, walks, "ass"), fleet.map(watcher), "");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNameThatLostItsStateIsRefusedEachTime(boolean brokerForgets) {
        Fleet.Robot robot = finished(0);
        robot.leave();
        robot.files.clear();
        if (brokerForgets) {
            fleet.broker.restart();
            fleet.run(2000);
        }
        for (int attempt = 1; attempt <= 2; attempt++) {
            fleet.broker.connect(LiveAgent.start(fleet.context, robot.name, robot), attempt);
            assertRefused("already has an agent 'robot 0'", () -> fleet.broker.advance(1));
        }
    }

    @Test
    void ofTwoWithOneNameThatNobodyCouldStopOnlyOneCounts() {
        Fleet apart = new Fleet(deploy(1), TOPICS, walks.subList(0, 1), new Random(1));
        apart.run(20_000);
        apart.robots.get(0).destroy();
        apart.broker.restart();
        apart.add("robot 0", walks.get(1).subList(0, 1));
        apart.run(5000);
        apart.robots.get(0).isDestroyed = false;
        Watcher watcher = apart.watch();
        apart.run(10_000);
        assertTrue(apart.robots.get(1).refusal.contains("already has an agent 'robot 0'"));
        assertEquals(walks.get(0).size(), watcher.collector().readings());
        assertEquals(Map.of(Shortfall.Cause.NAMESAKE, Set.of("robot 0")), watcher.shortfall().missing());
    }

    @Test
    void aLogThatTwoAgentsAreGivenCountsOnce() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            List<Reading> log = pilotReadings(random).get(0);
            Fleet shared = new Fleet(deployment, TOPICS, List.of(log), random);
            shared.rate = seed % 2 == 0 ? 1000 : 4;
            shared.run(250 * (seed < 8 ? 0 : random.nextInt(100)));
            shared.add("second", log);
            shared.run(30_000);
            Watcher watcher = shared.watch();
            shared.run(10_000);
            assertEquals(1, shared.robots.stream().filter(robot -> robot.refusal != null
                    && robot.refusal.contains("has taken the same readings")).count(), "seed " + seed);
            assertTrue(watcher.collector().readings() <= log.size(), "seed " + seed);
            assertEquals(watcher.collector().readings() == log.size(), watcher.shortfall().isNone(), "seed " + seed);
        }
    }

    @Test
    void anOldBackupOfTheStateIsRefused() {
        Fleet.Robot robot = fleet.robots.get(0);
        Map<String, byte[]> backup = new HashMap<>(robot.files);
        fleet.step();
        robot.kill();
        finished(0).kill();
        robot.files.clear();
        robot.files.putAll(backup);
        fleet.broker.connect(LiveAgent.start(fleet.context, robot.name, robot), 1);
        assertRefused("an old backup", () -> fleet.broker.advance(1));
    }

    @Test
    void aStateThatIsDamagedOrAnothersIsRefusedAndLeftAsItIs() {
        Fleet.Robot robot = finished(1);
        robot.kill();
        robot.start();
        robot.walk.forEach(reading -> {
            robot.agent.sense(new Reading(reading.place(), 1, 0, Reading.UNNUMBERED, "more"), () -> { });
            fleet.run(500);
        });
        assertRefused("of the agent 'robot 1'", () -> LiveAgent.start(fleet.context, "other", robot));
        assertRefused("the noise", () -> LiveAgent.start(TeamContext.of(deploy(study -> study.getCovariance()
                .setNoise(0.5)),
                TOPICS, progress), robot.name, robot));
        Map<String, byte[]> whole = new TreeMap<>(robot.files);
        assertTrue(whole.size() > 2);
        whole.forEach((name, content) -> {
            byte[] garbled = content.clone();
            garbled[10]++;
            robot.files.put(name, garbled);
            assertRefused("is damaged", () -> LiveAgent.start(fleet.context, robot.name, robot));
            if (!name.equals("team")) {
                robot.files.remove(name);
                assertRefused("is missing", () -> LiveAgent.start(fleet.context, robot.name, robot));
            }
            robot.files.put(name, content);
        });
        assertEquals(whole, robot.files);
    }

    private Deployment withOffsets() {
        return deploy(study -> {
            study.getExperiment().setReplication(2);
            study.getLive().setMessages(MessageFormat.COMPACT);
            study.getLive().setHysteresis(1);
            study.getLive().setFitsMean(true);
            study.getLive().setFitsOffsets(true);
        });
    }

    /** The files were written by releases, and must open in every later one. */
    @ParameterizedTest
    @CsvSource({"1,EXACT", "1,COMPACT", "2,COMPACT", "3,COMPACT", "4,COMPACT"})
    void aReleasedStateOpensWholeAndTakesNothingTwice(int version, MessageFormat messages) throws IOException {
        Fleet later = new Fleet(version < 4 ? deploy(2, messages) : withOffsets(), TOPICS, List.of(), new Random(1));
        Fleet.Robot robot = later.new Robot(List.of());
        try (InputStream in = getClass().getResourceAsStream("/state-version-" + version + ".txt")) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().map(line -> line.split(" "))
                    .forEach(words -> robot.files.put(words[0], Base64.getDecoder().decode(words[1])));
        }
        Supplier<AgentState> load = () -> new StateFiles(robot, later.context.deployment(), progress).load("robot 1",
                () -> 0).agent();
        AgentState released = load.get();
        assertEquals(walks.get(1).size(), released.readings());
        assertFalse(released.replicas().isEmpty());
        assertTrue(released.packets().allMatch(packet -> packet.content().columns().size() > 0 == version >= 4));
        LiveAgent agent = LiveAgent.start(later.context, "robot 1", robot);
        walks.get(1).forEach(reading -> assertFalse(agent.sense(reading, () -> fail("The input is the same."))));
        agent.finish();
        assertEquals(List.of(), warnings);
        assertEquals(version < 3, agent.skipsOutside());
        assertArrayEquals(released.open().readings().values(), load.get().open().readings().values());
        Function<AgentState, double[]> numbers = state -> state.packets().flatMapToDouble(packet ->
                Arrays.stream(packet.summary().nu())).toArray();
        assertArrayEquals(numbers.apply(released), numbers.apply(load.get()));
    }

    @Test
    void aWriteThatAPowerCutLeftUnfinishedIsTakenBackWithAWarning() {
        Fleet.Robot robot = finished(0);
        robot.kill();
        robot.files.computeIfPresent("log-1", (name, log) -> Arrays.copyOf(log, log.length - 1));
        assertEquals(walks.get(0).size(), LiveAgent.start(fleet.context, robot.name, robot).stored().readings());
        assertTrue(warnings.get(0).contains("was not finished"), warnings::toString);
    }

    @Test
    void aSummaryThatOverlapsAnotherInPartIsDroppedAndCounted() {
        Watcher watcher = fleet.watch();
        finished(0);
        SummaryPacket real = watcher.collector().packets().stream().filter(p -> p.blocks().size() > 1).findFirst()
                .orElseThrow();
        SummaryPacket forged = new SummaryPacket(real.area(), real.summary(), real.lossStatistics(),
                BlockSet.of(real.blocks().first(), new BlockId(7, 7)));
        Codec codec = fleet.context.codec();
        watcher.receive(TOPICS.inbox(watcher.id), codec.seal(TOPICS.inbox(watcher.id), codec.encode(new Envelope(7,
                "seven", new Message.Share(0, forged)))));
        assertEquals(List.of("Dropped a message, as its summary overlaps another in part (1 so far)."), warnings);
        assertSameMap(deployment, simulate(deployment, walks, "ass"), fleet.map(watcher), "");
    }
}
