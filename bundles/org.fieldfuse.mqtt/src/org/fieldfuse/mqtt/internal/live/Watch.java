package org.fieldfuse.mqtt.internal.live;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.broker.Connection;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.mqtt.internal.team.Watcher;

/** A watcher on a broker, which waits until it has what a map needs. */
public final class Watch implements AutoCloseable {
    /** Readings that nobody offers for this many milliseconds are given up. Less would not outlast a hand-over. */
    private static final long BRIEF_QUIET = 4000;
    /** When the end of a run is awaited, an agent is given time to start again. */
    private static final long LONG_QUIET = 30_000;

    private final TeamContext context;
    private final Watcher watcher;
    private final Connection connection;
    private final BooleanSupplier stop;
    private LongSupplier shortfall = () -> 0;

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
            return watcher.isUp() && watcher.finished() >= agents;
        }, most);
    }

    /**
     * Fetches summaries until they count all that the team had taken, or no more are to be had, and says whether either
     * came about in time.
     */
    public boolean gather(boolean patiently, long most) {
        long start = context.now();
        if (!await(watcher::isUp, most)) {
            return false;
        }
        shortfall = watcher.shortfall();
        AtomicLong lastLack = new AtomicLong(context.now());
        return await(() -> {
            if (shortfall.getAsLong() == 0) {
                return true;
            }
            if (watcher.ask()) {
                lastLack.set(context.now());
            }
            return context.now() - lastLack.get() >= BRIEF_QUIET && (!patiently || context.now() - start >= LONG_QUIET);
        }, most - (context.now() - start));
    }

    /** How many of the readings that the team had taken at the last {@link #gather} are not in the map. */
    public long lacking() {
        return shortfall.getAsLong();
    }

    /** Why that is, and what to do. */
    public String whyLacking() {
        List<String> left = watcher.leftUnfetched();
        return "The map lacks " + Numbers.count(lacking(), "reading") + (!left.isEmpty()
                ? ". The broker does not have all that " + String.join(", ", left) + " left with it: it has lost them "
                + "in a restart, or refuses messages so long. Start these agents again with their state."
                : watcher.dead().isEmpty() ? " that no agent offers."
                : " that no living agent has. Start the dead ones again with their state, or raise the replication.");
    }

    /** Such as "8 agents, 1,235 readings". */
    public String describe() {
        int time = context.deployment().areas().time();
        return (watcher.isUp() ? "" : "The broker is away. ") + Numbers.count(watcher.roster().all().size(), "agent")
                + named("dead", watcher.dead()) + named("stalled", watcher.stalled()) + named("goals", watcher.goals()
                .entrySet().stream()
                        .map(goal -> goal.getKey() + " to " + goal.getValue().stream().map(Numbers::exact)
                        .collect(Collectors.joining(" "))).toList()) + ", "
                + Numbers.count(watcher.collector().readings(), "reading")
                + (lacking() == 0 ? "" : String.format(Locale.ROOT, " and %,d lacking", lacking()))
                + (Double.isNaN(watcher.present()) ? "" : ", up to " + Studies.written(context.deployment().study()
                .getDomain().getInputs().get(time), watcher.present()))
                + (watcher.dropped() == 0 ? "" : ", " + Numbers.count(watcher.dropped(), "message") + " dropped");
    }

    private static String named(String state, List<String> agents) {
        return agents.isEmpty() ? "" : " (" + state + ": " + String.join(", ", agents) + ")";
    }

    @Override
    public void close() {
        connection.close();
    }
}
