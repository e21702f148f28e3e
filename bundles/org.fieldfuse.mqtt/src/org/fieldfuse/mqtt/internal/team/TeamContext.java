package org.fieldfuse.mqtt.internal.team;

import java.security.SecureRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

import org.fieldfuse.mqtt.internal.message.Codec;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.internal.live.Deployment;

/**
 * What a process needs to take part in a team.
 *
 * @param clock in milliseconds; it never goes back
 */
public record TeamContext(Deployment deployment, Codec codec, Topics topics, Progress progress, LongSupplier clock) {
    public static TeamContext of(Deployment deployment, Topics topics, Progress progress) {
        return new TeamContext(deployment, new Codec(deployment), topics, progress,
                () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
    }

    /** For a new agent or watcher. Names could clash, or be used again by an agent that has lost its memory. */
    static int newId() {
        return new SecureRandom().nextInt(Integer.MAX_VALUE);
    }

    public long now() {
        return clock.getAsLong();
    }
}
