package org.fieldfuse.mqtt;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

import org.fieldfuse.mqtt.internal.live.QueuedFeed;

/** An agent that runs beside the program which feeds it. Any thread may do that. */
public final class RunningAgent implements AutoCloseable {

    private final QueuedFeed queue;
    private final CompletableFuture<Long> ending;

    RunningAgent(QueuedFeed queue, Supplier<Long> job) {
        this.queue = queue;
        ending = CompletableFuture.supplyAsync(job, task -> new Thread(task, "FieldFuse agent").start());
    }

    /** Gives it a reading, with a coordinate for each input. Dates count in days since 1970. */
    public void sense(double[] place, double value) {
        sense(place, value, 0, Map.of());
    }

    /**
     * The same with the reading's own noise variance, and by name a number or a text for each covariate that has no
     * raster. It waits if the agent is far behind, and throws what the agent has failed with.
     */
    public void sense(double[] place, double value, double noise, Map<String, ?> covariates) {
        do {
            if (ending.isDone()) {
                await();
                throw new IllegalStateException("The agent has left its team.");
            }
        } while (!queue.offer(place.clone(), value, noise, Map.copyOf(covariates)));
    }

    /** Ends its input, and waits until it has left its summaries with the broker. It fails as a job does. */
    @Override
    public void close() {
        queue.end();
        await();
    }

    private void await() {
        try {
            ending.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
