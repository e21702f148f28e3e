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

import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.study.Study;
import org.fieldfuse.mqtt.internal.TeamCase;
import org.fieldfuse.mqtt.internal.broker.Client;
import org.fieldfuse.mqtt.internal.message.Codec;
import org.fieldfuse.mqtt.internal.message.Envelope;
import org.fieldfuse.mqtt.internal.message.Letter;
import org.fieldfuse.solver.internal.engine.Progress;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.Parcel;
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
            Member stranger = Member.start(new Charter(other, new Codec(other), TOPICS, Progress.SILENT,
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
        solo.robots.get(0).member.collector();
        solo.runUntil(solo::isFinished);
        assertSameMap(deployment, simulate(deployment, alone, "ass-plus"), solo.robots.get(0).member.map(), "");
    }

    @Test
    void whatAnAgentLeavesWithTheBrokerOutlastsIt() {
        finished(0);
        for (Fleet.Robot robot : fleet.robots) {
            assertTrue(robot.member.leave());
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
        fleet.broker.connect(Member.start(fleet.charter, robot.name, robot), 1);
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
        fleet.broker.connect(Member.start(fleet.charter, robot.name, robot), 1);
        assertRefused("an old backup", () -> fleet.broker.advance(1));
    }

    @Test
    void aStateThatIsDamagedOrAnothersIsRefusedAndLeftAsItIs() {
        Fleet.Robot robot = finished(1);
        assertRefused("of the agent 'robot 1'", () -> Member.start(fleet.charter, "other", robot));
        assertRefused("the noise", () -> Member.start(Charter.of(deploy(study -> study.getCovariance().setNoise(0.5)),
                TOPICS, progress), robot.name, robot));
        Map<String, byte[]> whole = new TreeMap<>(robot.files);
        assertTrue(whole.size() > 2);
        whole.forEach((name, content) -> {
            robot.files.put(name, Arrays.copyOf(content, content.length - 1));
            assertRefused("is damaged", () -> Member.start(fleet.charter, robot.name, robot));
            robot.files.remove(name);
            assertRefused("is missing", () -> Member.start(fleet.charter, robot.name, robot));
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
        Memory memory = new MemoryFiles(robot, fleet.charter).load("robot 1", () -> 0);
        assertEquals(walks.get(1).size(), memory.readings());
        assertFalse(memory.replicas().isEmpty());
        Member member = Member.start(fleet.charter, "robot 1", robot);
        walks.get(1).forEach(reading -> assertFalse(member.sense(reading, () -> fail("The input is the same."))));
        assertEquals(0, member.finish());
    }

    @Test
    void inputsAreTakenUpWhereTheyWereLeft() {
        List<Reading> first = walks(1, 1000, new Random(3)).get(0).subList(0, 8);
        List<Reading> changed = List.of(first.get(0), first.get(2), first.get(1), first.get(3), first.get(4));
        AtomicInteger changes = new AtomicInteger();
        AtomicReference<Bookmark.State> state = new AtomicReference<>(Memory.initial(0, "", 2).bookmark());
        Function<List<Reading>, List<Reading>> start = input -> {
            Bookmark bookmark = new Bookmark(state.get());
            List<Reading> taken = input.stream().flatMap(r -> bookmark.admit(r, changes::incrementAndGet).stream())
                    .toList();
            state.set(bookmark.state());
            return taken;
        };
        assertEquals(first.subList(0, 3), start.apply(first.subList(0, 3)));
        assertEquals(first.subList(5, 8), start.apply(first.subList(5, 8)));
        assertEquals(first.subList(3, 5), start.apply(first.subList(0, 5)));
        assertEquals(List.of(), start.apply(first.subList(5, 7)));
        assertEquals(0, changes.get());
        assertEquals(changed, start.apply(changed));
        assertEquals(1, changes.get());
        List<Reading> numbered = LongStream.of(1, 2, 5, 6).mapToObj(n -> new Reading(new double[2], 1, 0, n)).toList();
        assertEquals(numbered.subList(0, 3), start.apply(numbered.subList(0, 3)));
        assertEquals(numbered.subList(3, 4), start.apply(numbered.subList(1, 4)));
    }

    @Test
    void aSummaryThatOverlapsAnotherInPartIsDroppedAndCounted() {
        Watcher watcher = fleet.watch();
        finished(0);
        Parcel real = watcher.collector().parcels().stream().filter(p -> p.blocks().size() > 1).findFirst()
                .orElseThrow();
        Parcel forged = new Parcel(real.area(), real.summary(), real.footprint(),
                List.of(real.blocks().get(0), new BlockId(7, 7)));
        watcher.receive(TOPICS.inbox(watcher.id), fleet.charter.codec().encode(new Envelope(7, "seven",
                new Letter.Share(0, forged))));
        assertEquals(List.of("Dropped a message, as its summary overlaps another in part (1 so far)."), warnings);
        assertSameMap(deployment, simulate(deployment, walks, "ass"), fleet.map(watcher), "");
    }
}
