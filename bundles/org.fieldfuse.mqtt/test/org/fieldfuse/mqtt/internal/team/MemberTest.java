package org.fieldfuse.mqtt.internal.team;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.ByteArrayOutputStream;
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
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.TeamCase;
import org.fieldfuse.mqtt.internal.broker.Client;
import org.fieldfuse.mqtt.internal.message.Codec;
import org.fieldfuse.mqtt.internal.message.Envelope;
import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.design.Deployment;
import org.junit.jupiter.api.Test;

/** One agent: its state, its input, and whom it refuses. */
class MemberTest extends TeamCase {
    private final Deployment deployment = deploy(2);
    private final List<List<Reading>> walks = walks(3, 15, new Random(4));
    private final Fleet fleet = new Fleet(deployment, TOPICS, walks, new Random(4));

    private Fleet.Robot finished(int which) {
        fleet.runUntil(fleet::isFinished);
        fleet.run(3000);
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
            Deployment other = deploy(change);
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
        assertEquals(12, watcher.dropped());
    }

    @Test
    void noMessageHoldsAReadingOrItsPlace() {
        ByteArrayOutputStream heard = new ByteArrayOutputStream();
        fleet.broker.connect(new Client() {
            @Override
            public String clientId() {
                return "listener";
            }

            @Override
            public List<String> subscriptions() {
                return List.of("fieldfuse/+");
            }

            @Override
            public void receive(String topic, byte[] payload) {
                heard.writeBytes(payload);
            }
        }, 1);
        finished(0);
        String all = heard.toString(StandardCharsets.ISO_8859_1);
        assertTrue(all.contains("robot 2"));
        walks.stream().flatMap(List::stream)
                .flatMapToDouble(reading -> DoubleStream.of(reading.value(), reading.place()[0], reading.place()[1]))
                .filter(number -> number % 1 != 0).forEach(number -> assertFalse(all.contains(new String(
                        ByteBuffer.allocate(Double.BYTES).putDouble(number).array(), StandardCharsets.ISO_8859_1))));
    }

    @Test
    void itPredictsItsOwnAreaWithItsLatestBlock() {
        List<List<Reading>> alone = walks.subList(0, 1);
        Fleet solo = new Fleet(deployment, TOPICS, alone, new Random(1));
        solo.robots.get(0).agent.collector();
        solo.runUntil(solo::isFinished);
        assertSameMap(deployment, simulate(deployment, alone, "ass-plus"), solo.robots.get(0).agent.map(), "");
    }

    @Test
    void whatAnAgentLeavesWithTheBrokerOutlastsIt() {
        finished(0);
        for (Fleet.Robot robot : fleet.robots) {
            assertTrue(robot.agent.leave());
            robot.destroy();
        }
        Watcher watcher = fleet.watch();
        fleet.run(1000);
        assertEquals(List.of(), watcher.dead());
        assertSameMap(deployment, simulate(deployment, walks, "ass"), fleet.map(watcher), "");
    }

    @Test
    void aNameThatLostItsStateIsRefused() {
        Fleet.Robot robot = finished(0);
        robot.kill();
        robot.files.clear();
        fleet.broker.connect(LiveAgent.start(fleet.context, robot.name, robot), 1);
        assertRefused("already has an agent 'robot 0'", () -> fleet.broker.advance(1));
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
        assertRefused("of the agent 'robot 1'", () -> LiveAgent.start(fleet.context, "other", robot));
        assertRefused("the noise", () -> LiveAgent.start(TeamContext.of(deploy(study -> study.getCovariance()
                .setNoise(0.5)),
                TOPICS, progress), robot.name, robot));
        Map<String, byte[]> whole = new TreeMap<>(robot.files);
        assertTrue(whole.size() > 2);
        whole.forEach((name, content) -> {
            robot.files.put(name, Arrays.copyOf(content, content.length - 1));
            assertRefused("is damaged", () -> LiveAgent.start(fleet.context, robot.name, robot));
            robot.files.remove(name);
            assertRefused("is missing", () -> LiveAgent.start(fleet.context, robot.name, robot));
            robot.files.put(name, content);
        });
        assertEquals(whole, robot.files);
    }

    /** The files were written by the first release, and must open in every later one. */
    @Test
    void aStateOfVersion1Opens() throws IOException {
        Fleet.Robot robot = fleet.new Robot(List.of());
        try (InputStream in = getClass().getResourceAsStream("/state-version-1.txt")) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().map(line -> line.split(" "))
                    .forEach(words -> robot.files.put(words[0], Base64.getDecoder().decode(words[1])));
        }
        StoredState stored = new StateFiles(robot, fleet.context).load("robot 1", () -> 0);
        assertEquals(walks.get(1).size(), stored.readings());
        assertFalse(stored.replicas().isEmpty());
        LiveAgent agent = LiveAgent.start(fleet.context, "robot 1", robot);
        walks.get(1).forEach(reading -> assertFalse(agent.sense(reading, () -> fail("The input is the same."))));
        assertEquals(0, agent.finish());
    }

    @Test
    void inputsAreTakenUpWhereTheyWereLeft() {
        List<Reading> first = walks(1, 1000, new Random(3)).get(0).subList(0, 8);
        List<Reading> changed = List.of(first.get(0), first.get(2), first.get(1), first.get(3), first.get(4));
        AtomicInteger changes = new AtomicInteger();
        AtomicReference<InputPosition.State> state = new AtomicReference<>(StoredState.initial(0, "", 2)
                .inputPosition());
        Function<List<Reading>, List<Reading>> start = input -> {
            InputPosition inputPosition = new InputPosition(state.get());
            List<Reading> taken = input.stream().flatMap(r -> inputPosition.admit(r, changes::incrementAndGet).stream())
                    .toList();
            state.set(inputPosition.state());
            return taken;
        };
        assertEquals(first.subList(0, 3), start.apply(first.subList(0, 3)));
        assertEquals(first.subList(5, 8), start.apply(first.subList(5, 8)));
        assertEquals(first.subList(3, 5), start.apply(first.subList(0, 5)));
        assertEquals(List.of(), start.apply(first.subList(5, 7)));
        assertEquals(0, changes.get());
        assertEquals(changed, start.apply(changed));
        assertEquals(1, changes.get());
        List<Reading> numbered = LongStream.of(1, 2, 5, 6).mapToObj(n -> new Reading(new double[2], 1, 0, n, "test"))
                .toList();
        assertEquals(numbered.subList(0, 3), start.apply(numbered.subList(0, 3)));
        assertEquals(numbered.subList(3, 4), start.apply(numbered.subList(1, 4)));
    }

    @Test
    void aSummaryThatOverlapsAnotherInPartIsDroppedAndCounted() {
        Watcher watcher = fleet.watch();
        finished(0);
        SummaryPacket real = watcher.collector().packets().stream().filter(p -> p.blocks().size() > 1).findFirst()
                .orElseThrow();
        SummaryPacket forged = new SummaryPacket(real.area(), real.summary(), real.lossStatistics(),
                List.of(real.blocks().get(0), new BlockId(7, 7)));
        watcher.receive(TOPICS.inbox(watcher.id), fleet.context.codec().encode(new Envelope(7, "seven",
                new TeamMessage.Share(0, forged))));
        assertEquals(List.of("Dropped a message, as its summary overlaps another in part (1 so far)."), warnings);
        assertSameMap(deployment, simulate(deployment, walks, "ass"), fleet.map(watcher), "");
    }
}
