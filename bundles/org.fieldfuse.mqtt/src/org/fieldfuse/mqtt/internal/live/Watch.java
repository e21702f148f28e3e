package org.fieldfuse.mqtt.internal.live;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.broker.Connection;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.mqtt.internal.team.Watcher;
import org.fieldfuse.solver.internal.method.FusedMap;

/** A watcher on a broker, which waits until it has what a map needs. */
public final class Watch implements AutoCloseable {
    /** Readings that nobody offers for this many milliseconds are given up. Less would not outlast a hand-over. */
    private static final long BRIEF_QUIET = 3000;
    /** When the end of a run is awaited, an agent is given time to start again. */
    private static final long LONG_QUIET = 30_000;

    private final TeamContext context;
    private final Watcher watcher;
    private final Connection connection;
    private final BooleanSupplier stop;

    /** Fails if the broker cannot be reached. Every wait ends once {@code stop} is true. */
    public Watch(TeamContext context, Broker broker, boolean chronicler, BooleanSupplier stop) {
        this.context = context;
        this.stop = stop;
        watcher = new Watcher(context, chronicler);
        connection = new Connection(broker, watcher, context.progress(), false);
    }

    public Watcher watcher() {
        return watcher;
    }

    /** Listens until a condition holds, or for so many milliseconds, and says whether it does. */
    public boolean await(BooleanSupplier condition, long most) {
        long start = context.now();
        do {
            connection.pump(true);
            if (condition.getAsBoolean()) {
                return true;
            }
        } while (context.now() - start < most && !stop.getAsBoolean());
        return false;
    }

    /** Waits until so many agents have come to the end of their input, and says whether they have. */
    public boolean awaitFinish(int agents, long most) {
        return await(() -> {
            context.progress().stage(watcher.finished() + " of " + Numbers.count(agents, "agent") + " finished");
            return watcher.isJoined() && watcher.finished() >= agents;
        }, most);
    }

    /**
     * Fetches summaries until they count as many readings as the team had taken, or no more are to be had, and says
     * whether either came about in time.
     */
    public boolean gather(boolean patiently, long most) {
        long start = context.now();
        if (!await(watcher::isJoined, most)) {
            return false;
        }
        long target = watcher.readingsTaken();
        AtomicLong lastLack = new AtomicLong(context.now());
        return await(() -> {
            if (watcher.collector().readings() >= target) {
                return true;
            }
            if (watcher.collector().ask(area -> true)) {
                lastLack.set(context.now());
            }
            return context.now() - lastLack.get() >= (patiently ? LONG_QUIET : BRIEF_QUIET);
        }, most - (context.now() - start));
    }

    public FusedMap map() {
        return context.deployment().fuse(watcher.collector().packets(), List.of());
    }

    /** Such as "8 agents, 1,235 readings". */
    public String describe() {
        List<String> dead = watcher.dead();
        return (watcher.isJoined() ? "" : "The broker is away. ")
                + Numbers.count(watcher.roster().all().size(), "agent")
                + (dead.isEmpty() ? "" : " (dead: " + String.join(", ", dead) + ")") + ", "
                + Numbers.count(watcher.collector().readings(), "reading")
                + (watcher.dropped() == 0 ? "" : ", " + Numbers.count(watcher.dropped(), "message") + " dropped");
    }

    @Override
    public void close() {
        connection.close();
    }
}
