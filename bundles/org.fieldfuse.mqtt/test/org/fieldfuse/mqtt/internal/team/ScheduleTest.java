package org.fieldfuse.mqtt.internal.team;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.mqtt.internal.TeamCase;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.protocol.AgentStatus;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.LearningTeam;
import org.junit.jupiter.api.Test;

/** Properties of the live protocol, over seeded schedules of faults. */
class ScheduleTest extends TeamCase {
    private static long size(List<List<Reading>> walks) {
        return walks.stream().mapToLong(List::size).sum();
    }

    @Test
    void underAnyFaultsEachReadingCountsOnceAndTheMapIsTheSimulations() {
        List<Deployment> designs = Arrays.stream(MessageFormat.values()).flatMap(messages ->
                Stream.of(deploy(1, messages), deploy(2, messages),
                deploy(3, messages), deploy(2, messages, 5))).toList();
        LearningTeam learning = learningTeam("matern52(variance=0.25,scale=shared)");
        Set<Shortfall.Cause> causes = new HashSet<>();
        Set<String> events = new HashSet<>();
        for (int seed = 0; seed < 1000; seed++) {
            Random random = Sampling.stream(seed, "schedule", 0);
            if (seed % 50 == 0) {
                causes.addAll(dieWhileLearning(learning, random, "seed " + seed));
                continue;
            }
            Deployment deployment = designs.get(seed % designs.size());
            List<List<Reading>> walks = calmWalks(2 + random.nextInt(4), 14, random);
            Fleet fleet = new Fleet(deployment, TOPICS, walks, random);
            fleet.broker.bytesPerSecond = random.nextBoolean() ? Double.POSITIVE_INFINITY : 1200 << random.nextInt(4);
            if (random.nextBoolean()) {
                fleet.broker.limit = 512 << random.nextInt(3);
                fleet.broker.hangsUp = random.nextBoolean();
            }
            Watcher early = fleet.watch();
            fleet.broker.faulty = true;
            fleet.run(4000 + random.nextInt(12_000));
            fleet.broker.faulty = false;
            fleet.runUntil(fleet::isFinished);
            Watcher late = fleet.watch();
            fleet.runUntil(() -> Math.min(early.collector().readings(), late.collector().readings()) >= size(walks));
            FusedMap simulated = simulate(deployment, walks, "ass");
            fleet.watchers.forEach(watcher -> events.addAll(watcher.history().events().stream()
                    .map(event -> event.kind().id()).toList()));
            assertSameMap(deployment, simulated, fleet.map(early), "seed " + seed);
            assertSameMap(deployment, simulated, fleet.map(late), "seed " + seed);
            assertEquals(List.of(), warnings.stream().filter(text -> text.startsWith("Dropped")).toList());
            assertTrue(late.shortfall().isNone(), "seed " + seed);
            causes.addAll(loseAgents(fleet, random, "seed " + seed));
        }
        assertTrue(causes.containsAll(List.of(Shortfall.Cause.DEAD, Shortfall.Cause.FORGOTTEN,
                Shortfall.Cause.LEARNING)), causes::toString);
        assertTrue(events.containsAll(List.of("hand-over", "backup", "retrieve", "fail", "join")), events::toString);
    }

    /** All agents but one may leave or die, and the broker may then forget. The last may be started again. */
    private static Set<Shortfall.Cause> loseAgents(Fleet fleet, Random random, String seed) {
        fleet.watchers.forEach(fleet.broker::cut);
        fleet.watchers.clear();
        fleet.run(11_000);
        fleet.robots.stream().skip(1).forEach(robot -> List.<Runnable>of(robot::leave, robot::destroy, () -> { })
                .get(random.nextInt(fleet.broker.limit < Integer.MAX_VALUE ? 1 : 0, 3)).run());
        fleet.run(1000);
        if (random.nextBoolean()) {
            fleet.broker.restart();
        }
        if (random.nextBoolean()) {
            fleet.robots.get(0).kill();
        }
        return assertHonest(fleet, seed);
    }

    /** One agent is gone for good before the team has its prior, and the broker may forget it. */
    private Set<Shortfall.Cause> dieWhileLearning(LearningTeam team, Random random, String seed) {
        Fleet fleet = new Fleet(team, TOPICS, pilotReadings(random), random);
        fleet.rate = 4;
        fleet.run(2000);
        fleet.broker.faulty = true;
        fleet.run(random.nextInt(7000));
        fleet.robots.get(random.nextInt(4)).destroy();
        fleet.run(random.nextInt(20_000));
        fleet.broker.faulty = false;
        if (random.nextBoolean()) {
            fleet.broker.restart();
        }
        assertTrue(fleet.runUntil(fleet::isFinished), seed);
        return assertHonest(fleet, seed);
    }

    /** A new watcher takes its map for whole only if it is, and in the end names those who are gone, and no other. */
    private static Set<Shortfall.Cause> assertHonest(Fleet fleet, String seed) {
        Watcher watcher = fleet.watch();
        BooleanSupplier isWhole = () -> watcher.collector().readings() == fleet.robots.stream()
                .mapToLong(robot -> robot.acknowledged).sum();
        Set<String> gone = fleet.robots.stream().filter(robot -> robot.isDestroyed).map(robot -> robot.name)
                .collect(Collectors.toSet());
        assertTrue(fleet.runUntil(() -> {
            Shortfall shortfall = watcher.shortfall();
            if (watcher.agents() > 0 && shortfall.isNone()) {
                assertTrue(isWhole.getAsBoolean(), seed);
                return true;
            }
            return watcher.agents() == fleet.robots.size() && !watcher.ask() && !shortfall.missing().isEmpty()
                    && shortfall.missing().values().stream().allMatch(gone::containsAll);
        }), seed);
        return watcher.shortfall().missing().keySet();
    }

    @Test
    void aTeamAtRestHoldsOneBackupAtMostForEachArea() {
        Deployment deployment = deploy(1);
        for (int seed = 0; seed < 50; seed++) {
            Random random = Sampling.stream(seed, "rest", 0);
            Fleet fleet = new Fleet(deployment, TOPICS, calmWalks(4, 20, random), random);
            fleet.broker.faulty = true;
            fleet.run(15_000);
            fleet.broker.faulty = false;
            fleet.runUntil(fleet::isFinished);
            Watcher watcher = fleet.watch();
            fleet.run(30_000);
            List<AgentStatus> team = watcher.roster().all().stream().map(Roster.Peer::agentStatus).toList();
            List<Integer> backups = team.stream().flatMap(agent -> agent.backups().stream()).toList();
            assertEquals(new HashSet<>(backups).size(), backups.size(), "seed " + seed);
            for (AgentStatus agent : team) {
                assertFalse(backups.contains(agent.area()), "seed " + seed);
                assertTrue(agent.held().size() <= agent.backups().size() + 1, "seed " + seed);
            }
        }
    }

    @Test
    void replicasTakeOverAndAreThemselvesReplicated() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = Sampling.stream(seed, "deaths", 0);
            int replication = 2 + seed % 2;
            Deployment deployment = deploy(replication);
            List<List<Reading>> walks = calmWalks(5, 12, random);
            Fleet fleet = new Fleet(deployment, TOPICS, walks, random);
            fleet.runUntil(fleet::isFinished);
            for (int first = 0; first + replication <= walks.size(); first += replication - 1) {
                fleet.run(8000);
                fleet.robots.subList(first, first + replication - 1).forEach(Fleet.Robot::destroy);
            }
            Watcher watcher = fleet.watch();
            fleet.run(5000);
            assertEquals(4, watcher.dead().size());
            assertSameMap(deployment, simulate(deployment, walks, "ass"), fleet.map(watcher), "seed " + seed);
        }
    }

    @Test
    void aDeathAtAnyMomentLosesNothingThatOthersHadHandedOver() {
        Deployment deployment = deploy(2);
        for (int seed = 0; seed < 200; seed++) {
            Random random = Sampling.stream(seed, "sudden", 0);
            List<List<Reading>> walks = calmWalks(4, 16, random);
            Fleet fleet = new Fleet(deployment, TOPICS, walks, random);
            int victim = fleet.robots.get(0).agent.id;
            fleet.broker.faulty = true;
            fleet.run(random.nextInt(15_000));
            fleet.robots.get(0).destroy();
            fleet.broker.faulty = false;
            fleet.runUntil(fleet::isFinished);
            Watcher watcher = fleet.watch();
            long others = blocks(deployment, walks.subList(1, walks.size()));
            assertTrue(fleet.runUntil(() -> others == watcher.collector().packets().stream()
                    .flatMap(packet -> packet.blocks().list().stream()).filter(block -> block.agent() != victim)
                    .count()),
                    "seed " + seed);
        }
    }

    @Test
    void withoutReplicasADeadAgentsSummariesAreMissingUntilItIsBack() {
        Deployment deployment = deploy(1);
        List<List<Reading>> walks = calmWalks(3, 12, new Random(1));
        Fleet fleet = new Fleet(deployment, TOPICS, walks, new Random(1));
        fleet.runUntil(fleet::isFinished);
        fleet.run(5000);
        fleet.robots.get(1).destroy();
        Watcher watcher = fleet.watch();
        fleet.run(5000);
        assertEquals(List.of("robot 1"), watcher.dead());
        assertTrue(watcher.collector().readings() < size(walks));
        fleet.robots.get(1).isDestroyed = false;
        fleet.run(5000);
        assertEquals(List.of(), watcher.dead());
        assertEquals(size(walks), watcher.collector().readings());
    }

    @Test
    void silenceIsDeathEvenIfNoWillComes() {
        Fleet fleet = new Fleet(deploy(1), TOPICS, calmWalks(2, 5, new Random(2)), new Random(2));
        Watcher watcher = fleet.watch();
        fleet.run(3000);
        fleet.broker.restart();
        fleet.robots.get(0).destroy();
        fleet.run(Roster.PATIENCE / 2);
        assertEquals(List.of(), watcher.dead());
        fleet.run(Roster.PATIENCE);
        assertEquals(List.of("robot 0"), watcher.dead());
    }

    /** How many blocks these walks make: one for each visit to an area, split at the limit. */
    private static long blocks(Deployment deployment, List<List<Reading>> walks) {
        long blocks = 0;
        for (List<Reading> walk : walks) {
            int area = -1;
            int size = 0;
            for (Reading reading : walk) {
                int next = deployment.areas().locate(reading.place());
                size = next == area && size < deployment.pipeline().design().rules().blockLimit() ? size + 1 : 1;
                blocks += size == 1 ? 1 : 0;
                area = next;
            }
        }
        return blocks;
    }

    /** With values that differ too little for any to be set aside as a spike. */
    private static List<List<Reading>> calmWalks(int agents, int most, Random random) {
        return walks(agents, most, random).stream().map(walk -> walk.stream().map(reading -> new Reading(
                reading.place(), 0.2 * Math.tanh(reading.value()), reading.noise(), reading.sequence(),
                reading.where())).toList()).toList();
    }
}
