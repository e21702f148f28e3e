package org.fieldfuse.mqtt.internal.team;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.stream.LongStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.mqtt.internal.message.Codec;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.mqtt.internal.state.Store;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.LearningTeam;

/** Agents on a {@link FaultyBroker}, each with a store in memory. Any can be killed, even in the middle of a write. */
final class Fleet {
    static final long STEP = 250;

    final FaultyBroker broker;
    final TeamContext context;
    final List<Robot> robots = new ArrayList<>();
    final List<Watcher> watchers = new ArrayList<>();

    /** Readings in a second; 0 for a few, at random. */
    double rate;
    /** The contexts of all agreements that were adopted, in a team that learns its prior. */
    final Map<LearningTeam.Agreement, TeamContext> agreed = new HashMap<>();
    private final LearningTeam learning;
    private final Random random;
    private int attempts;

    private static final class Killed extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** A machine. Each time that its agent starts, it is given its readings from the first. */
    final class Robot implements Store {
        final Map<String, byte[]> files = new TreeMap<>();
        String name = "robot " + robots.size();
        final List<Reading> walk;
        LiveAgent agent;
        /** In the place of the agent, until the team has its prior. */
        LearningAgent learner;
        boolean isDestroyed;
        /** Whether its input falls silent, and does not end. */
        boolean staysOpen;
        int next;
        long bytesWritten;
        private double due;
        private boolean hasEnded;
        long acknowledged;
        private boolean dying;
        /** Why its agent stopped itself, or null. */
        String refusal;

        Robot(List<Reading> walk) {
            this.walk = walk;
        }

        void start() {
            dying = false;
            next = 0;
            hasEnded = false;
            IntSupplier id = () -> random.nextInt(Integer.MAX_VALUE);
            agent = learning != null ? null : LiveAgent.start(context, name, this, id);
            learner = learning == null ? null : LearningAgent.start(learning, context, name, this, id);
            withPrior();
            assertTrue(sensing().stored().readings() >= acknowledged, "An acknowledged reading was lost.");
        }

        TeamNode node() {
            return learner != null ? learner : agent;
        }

        private Sensing sensing() {
            return (Sensing) node();
        }

        private void withPrior() {
            if (learner != null && learner.adopted().isPresent()) {
                broker.cut(learner);
                agent = learner.withPrior(agreed.computeIfAbsent(learner.adopted().get(), agreement ->
                context(learning.deployment(agreement), context.topics())));
                learner = null;
                hasEnded = false;
            }
        }

        void kill() {
            Optional.ofNullable(node()).ifPresent(broker::cut);
            agent = null;
            learner = null;
        }

        void destroy() {
            kill();
            isDestroyed = true;
        }

        void leave() {
            assertTrue(agent.leave());
            acknowledged = agent.stored().readings();
            destroy();
        }

        boolean isFinished() {
            return isDestroyed || agent != null && next == walk.size();
        }

        private void step() {
            due += rate > 0 ? rate * STEP / 1000 : random.nextInt(3) == 0 ? 1 : 0;
            while (due >= 1 && next < walk.size()) {
                due -= sensing().sense(walk.get(next++), () -> fail("The input is the same.")) ? 1 : 0;
            }
            if (next == walk.size() && !hasEnded && !staysOpen) {
                hasEnded = true;
                sensing().finish();
            }
            dying = broker.faulty && random.nextInt(60) == 0;
            try {
                node().tick();
                acknowledged = sensing().stored().readings();
                withPrior();
            } catch (Killed e) {
                kill();
            } catch (InputException e) {
                refusal = e.getMessage();
                destroy();
            }
            dying = false;
        }

        @Override
        public Optional<byte[]> read(String file) {
            return Optional.ofNullable(files.get(file));
        }

        @Override
        public void write(String file, byte[] content) {
            mayDie();
            files.put(file, content);
            bytesWritten += content.length;
            mayDie();
        }

        @Override
        public void append(String file, byte[] content) {
            byte[] old = files.get(file);
            for (int length : new int[] {dying ? random.nextInt(content.length) : 0, content.length}) {
                files.put(file, ByteBuffer.allocate(old.length + length).put(old).put(content, 0, length).array());
                mayDie();
            }
            bytesWritten += content.length;
        }

        @Override
        public long truncate(String file, long length) {
            files.computeIfPresent(file, (key, old) -> Arrays.copyOf(old, (int) Math.min(length, old.length)));
            return files.getOrDefault(file, new byte[0]).length;
        }

        @Override
        public void delete(String file) {
            mayDie();
            files.remove(file);
        }

        @Override
        public Set<String> names() {
            return Set.copyOf(files.keySet());
        }

        private void mayDie() {
            if (dying && random.nextInt(3) == 0) {
                throw new Killed();
            }
        }
    }

    Fleet(Deployment deployment, Topics topics, List<List<Reading>> walks, Random random) {
        this(deployment, null, topics, walks, random);
    }

    Fleet(LearningTeam learning, Topics topics, List<List<Reading>> walks, Random random) {
        this(learning.provisional(), learning, topics, walks, random);
    }

    private Fleet(Deployment deployment, LearningTeam learning, Topics topics, List<List<Reading>> walks,
            Random random) {
        this.random = random;
        this.learning = learning;
        broker = new FaultyBroker(random);
        context = context(deployment, topics);
        walks.forEach(walk -> robots.add(new Robot(walk)));
        robots.forEach(Robot::start);
    }

    private TeamContext context(Deployment deployment, Topics topics) {
        return new TeamContext(deployment, new Codec(deployment), topics, deployment.engine().progress(),
                () -> broker.now);
    }

    /** A further machine, which starts at the next step. */
    Robot add(String name, List<Reading> walk) {
        Robot robot = new Robot(walk);
        robot.name = name;
        robots.add(robot);
        return robot;
    }

    Watcher watch() {
        Watcher watcher = new Watcher(agreed.values().stream().findFirst().orElse(context), true,
                random.nextInt(Integer.MAX_VALUE));
        watchers.add(watcher);
        return watcher;
    }

    void step() {
        if (happens(150)) {
            broker.restart();
        }
        for (Robot robot : robots) {
            if (robot.node() == null && !robot.isDestroyed && recovers()) {
                robot.start();
            }
            if (happens(100)) {
                robot.kill();
            }
            if (robot.node() != null) {
                link(robot.node());
                robot.step();
            }
        }
        for (Watcher watcher : watchers) {
            link(watcher);
            watcher.tick();
            watcher.ask();
        }
        broker.advance(STEP);
    }

    void run(long milliseconds) {
        LongStream.range(0, milliseconds / STEP).forEach(i -> step());
    }

    /** Says whether the condition came about within four minutes. */
    boolean runUntil(BooleanSupplier condition) {
        for (long end = broker.now + 240_000; broker.now < end && !condition.getAsBoolean();) {
            step();
        }
        return condition.getAsBoolean();
    }

    boolean isFinished() {
        return robots.stream().allMatch(Robot::isFinished);
    }

    FusedMap map(Watcher watcher) {
        return watcher.map().fused();
    }

    private void link(TeamNode node) {
        if (!broker.isConnected(node) && recovers()) {
            broker.connect(node, ++attempts);
        } else if (happens(100)) {
            broker.cut(node);
        }
    }

    private boolean happens(int oneIn) {
        return broker.faulty && random.nextInt(oneIn) == 0;
    }

    private boolean recovers() {
        return !broker.faulty || random.nextInt(6) == 0;
    }
}
