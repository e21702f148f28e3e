package org.fieldfuse.mqtt.internal.live;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.live.Deployment;

/** The readings that a program gives to an agent, on their way to its thread. */
public final class QueuedFeed {

    private static final int MOST_WAITING = 10_000;
    private static final long PAUSE = 100;

    private final int inputs;
    private final BlockingQueue<Function<Deployment, Reading>> queue = new ArrayBlockingQueue<>(MOST_WAITING);
    private final AtomicLong count = new AtomicLong();
    private volatile boolean hasEnded;

    public QueuedFeed(int inputs) {
        this.inputs = inputs;
    }

    /** Says whether there was room for it within a moment. */
    public boolean offer(double[] place, double value, double noise, Map<String, ?> covariates) {
        if (hasEnded) {
            throw new IllegalStateException("The agent's input has ended.");
        }
        if (place.length != inputs || !Arrays.stream(place).allMatch(Double::isFinite) || !Double.isFinite(value)
                || !(noise >= 0 && Double.isFinite(noise))) {
            throw new InputException("A reading needs " + Numbers.count(inputs, "coordinate") + " and a value that are "
                    + "numbers, and a noise that is not negative.");
        }
        try {
            return queue.offer(team -> {
                double[] turned = team.data().space().unwrap(Points.of(place), team.data().domain()).point(0);
                return Reading.of(team, turned, value, noise, Reading.UNNUMBERED, "Reading " + count.incrementAndGet())
                        .with(team.data().covariates().at(turned, name -> covariates.get(name) instanceof Number number
                                ? number.doubleValue() : Double.NaN, name -> String.valueOf(covariates.get(name))));
            }, PAUSE, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    public void end() {
        hasEnded = true;
    }

    /** As the agent of a team takes them. */
    public Feed of(Deployment team) {
        return new Feed() {
            @Override
            public Reading poll() {
                return Optional.ofNullable(queue.poll()).map(next -> next.apply(team)).orElse(null);
            }

            @Override
            public boolean hasEnded() {
                return hasEnded && queue.isEmpty();
            }

            @Override
            public void changed() {
                team.engine().progress().warn("The readings start as earlier ones did, and then differ, so what "
                        + "differs "
                        + "is taken as new.");
            }
        };
    }
}
