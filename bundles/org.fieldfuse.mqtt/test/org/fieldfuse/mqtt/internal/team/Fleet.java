package org.fieldfuse.mqtt.internal.team;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;

import org.fieldfuse.mqtt.internal.message.Codec;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.mqtt.internal.state.Store;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.study.internal.design.Deployment;

/** Agents on a {@link FaultyBroker}, each with a store in memory. Any can be killed, even in the middle of a write. */
final class Fleet {
    static final long STEP = 250;

    final FaultyBroker broker;
    final TeamContext context;
    final List<Robot> robots = new ArrayList<>();
    final List<Watcher> watchers = new ArrayList<>();

    /** Readings in a second; 0 for a few, at random. */
    double rate;
    private final Random random;
    private int attempts;

    private static final class Killed extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** A machine. Each time that its agent starts, it is given its readings from the first. */
    final class Robot implements Store {
        final Map<String, byte[]> files = new TreeMap<>();
        final String name = "robot " + robots.size();
        final List<Reading> walk;
        LiveAgent agent;
        boolean isDestroyed;
        /** Whether its input falls silent, and does not end. */
        boolean staysOpen;
        int next;
        long bytesWritten;
        private double due;
        private boolean hasEnded;
        private long acknowledged;
        private boolean dying;

        Robot(List<Reading> walk) {
            this.walk = walk;
        }

        void start() {
            dying = false;
            next = 0;
            hasEnded = false;
            agent = LiveAgent.start(context, name, this, () -> random.nextInt(Integer.MAX_VALUE));
            assertTrue(agent.stored().readings() >= acknowledged, "An acknowledged reading was lost.");
        }

        void kill() {
            Optional.ofNullable(agent).ifPresent(broker::cut);
            agent = null;
        }

        void destroy() {
            kill();
            isDestroyed = true;
        }

        boolean isFinished() {
            return isDestroyed || agent != null && next == walk.size();
        }

        private void step() {
            due += rate > 0 ? rate * STEP / 1000 : random.nextInt(3) == 0 ? 1 : 0;
            while (due >= 1 && next < walk.size()) {
                due -= agent.sense(walk.get(next++), () -> fail("The input is the same.")) ? 1 : 0;
            }
            if (next == walk.size() && !hasEnded && !staysOpen) {
                hasEnded = true;
                agent.finish();
            }
            dying = broker.faulty && random.nextInt(60) == 0;
            try {
                agent.tick();
                acknowledged = agent.stored().readings();
            } catch (Killed e) {
                kill();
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
        this.random = random;
        broker = new FaultyBroker(random);
        context = new TeamContext(deployment, new Codec(deployment), topics, deployment.prepared().engine().progress(),
                () -> broker.now);
        walks.forEach(walk -> robots.add(new Robot(walk)));
        robots.forEach(Robot::start);
    }

    Watcher watch() {
        Watcher watcher = new Watcher(context, true, random.nextInt(Integer.MAX_VALUE));
        watchers.add(watcher);
        return watcher;
    }

    void step() {
        if (happens(150)) {
            broker.restart();
        }
        for (Robot robot : robots) {
            if (robot.agent == null && !robot.isDestroyed && recovers()) {
                robot.start();
            }
            if (happens(100)) {
                robot.kill();
            }
            if (robot.agent != null) {
                link(robot.agent);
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
