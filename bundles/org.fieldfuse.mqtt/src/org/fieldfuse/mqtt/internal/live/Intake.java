package org.fieldfuse.mqtt.internal.live;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

import org.fieldfuse.mqtt.internal.broker.Connection;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.mqtt.internal.team.Sensing;
import org.fieldfuse.mqtt.internal.team.TeamContext;

/** Passes an agent's readings on at their rate, and tells what has become safe. */
public final class Intake {
    private final Feed feed;
    private final double rate;
    private final Consumer<Sensing.Stored> listener;
    private Sensing.Stored told;
    private Sensing finished;
    private double due = Double.NaN;

    /** The {@code rate} is in readings in a second, or 0 for as fast as they come. */
    public Intake(Feed feed, double rate, Consumer<Sensing.Stored> listener) {
        this.feed = feed;
        this.rate = rate;
        this.listener = listener;
    }

    /** Whether this agent has been told that its input has ended. */
    boolean hasFinished(Sensing agent) {
        return finished == agent;
    }

    /** Passes on the readings that are due, for one tick at most, and says whether more wait. */
    boolean pass(Sensing agent, TeamContext context) {
        long start = context.now();
        if (Double.isNaN(due) && agent.skipsOutside()) {
            feed.skipOutside();
        }
        due = Double.isNaN(due) ? start : due;
        while (context.now() >= due) {
            if (context.now() - start >= Connection.TICK_MILLISECONDS) {
                return true;
            }
            Reading reading = feed.poll();
            if (reading == null) {
                due = start;
                break;
            }
            if (agent.sense(reading, feed::changed) && rate > 0) {
                due += TimeUnit.SECONDS.toMillis(1) / rate;
            }
        }
        if (finished != agent && feed.hasEnded()) {
            finished = agent;
            agent.finish();
        }
        return false;
    }

    /** Passes on what its feed holds back. */
    void release(Sensing agent) {
        feed.release().forEach(reading -> agent.sense(reading, feed::changed));
    }

    void tell(Sensing agent) {
        if (!agent.stored().equals(told)) {
            told = agent.stored();
            listener.accept(told);
        }
    }
}
