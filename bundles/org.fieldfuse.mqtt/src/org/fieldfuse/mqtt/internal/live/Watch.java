package org.fieldfuse.mqtt.internal.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.broker.Connection;
import org.fieldfuse.mqtt.internal.team.Shortfall;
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
    private Shortfall shortfall;
    private boolean hasJoined;

    /** Fails if the broker cannot be reached. Every wait ends once {@code stop} is true. */
    public Watch(TeamContext context, Broker broker, boolean chronicler, BooleanSupplier stop) {
        this.context = context;
        this.stop = stop;
        watcher = new Watcher(context, chronicler);
        shortfall = watcher.shortfall();
        connection = new Connection(broker, watcher, context.progress(), false);
    }

    public Watcher watcher() {
        return watcher;
    }

    /**
     * Listens until a condition holds, or for so many milliseconds, and says whether it does. It fails if the broker
     * has never let the watcher write, since it can then ask for nothing.
     */
    public boolean await(BooleanSupplier condition, long most) {
        long start = context.now();
        do {
            connection.pump(true);
            hasJoined |= watcher.isUp();
            if (!hasJoined && watcher.isMuted()) {
                throw new InputException(watcher.whyMuted());
            }
            if (condition.getAsBoolean()) {
                return true;
            }
        } while (context.now() - start < most && !stop.getAsBoolean());
        return false;
    }

    /** Waits until so many agents have come to the end of their input, and says whether they have. */
    public boolean awaitFinish(int agents, long most) {
        return await(() -> {
            context.progress().stage(watcher.finished() + " of " + Numbers.count(agents, "agent") + " of the team '"
                    + context.topics().team() + "' finished" + named("dead", watcher.dead()));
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
            if (shortfall.isNone()) {
                return true;
            }
            if (watcher.ask()) {
                lastLack.set(context.now());
            }
            return context.now() - lastLack.get() >= BRIEF_QUIET && (!patiently || context.now() - start >= LONG_QUIET);
        }, most - (context.now() - start));
    }

    /** What the map lacks of all that the team had at the last {@link #gather}. */
    public Shortfall shortfall() {
        return shortfall;
    }

    /** The agents that are missing for a cause that waiting does not mend, in order. */
    public List<String> missing() {
        return shortfall.missing().entrySet().stream().filter(entry -> entry.getKey() != Shortfall.Cause.LATE)
                .flatMap(entry -> entry.getValue().stream()).distinct().sorted().toList();
    }

    /** Why there is no map, if no reading has been gathered. */
    public String whyEmpty() {
        String team = "The team '" + context.topics().team() + "' has no ";
        if (watcher.agents() > 0) {
            return team + "reading to map: " + describe() + ".";
        }
        return team + "agent of this study" + (watcher.dropped() == 0 ? "" : ", and "
                + Numbers.count(watcher.dropped(), "message") + " had to be dropped")
                + ". Check the team's name, and that all have the same study file.";
    }

    /** Such as "8 agents, 1,235 readings". */
    public String describe() {
        int time = context.deployment().areas().time();
        List<String> goals = watcher.goals().entrySet().stream().map(goal -> goal.getKey() + " to "
                + goal.getValue().stream().map(Numbers::exact).collect(Collectors.joining(" "))).toList();
        List<String> parts = new ArrayList<>();
        parts.add(Numbers.count(watcher.agents(), "agent") + named("dead", watcher.dead())
                + named("missing", missing().stream().filter(name -> !watcher.dead().contains(name)).toList())
                + named("not counted again", watcher.copies()) + named("stalled", watcher.stalled())
                + named("goals", goals));
        long lacking = shortfall.readings();
        parts.add(Numbers.count(watcher.collector().readings(), "reading")
                + (lacking == 0 ? "" : String.format(Locale.ROOT, " and %,d lacking", lacking)));
        if (watcher.setAside() > 0) {
            parts.add(String.format(Locale.ROOT, "%,d more set aside as faulty", watcher.setAside()));
        }
        if (watcher.outside() > 0) {
            parts.add(String.format(Locale.ROOT, "%,d more outside the extent", watcher.outside()));
        }
        if (!Double.isNaN(watcher.present())) {
            parts.add("up to " + Studies.written(context.deployment().study().getDomain().getInputs().get(time),
                    watcher.present()));
        }
        if (watcher.dropped() > 0) {
            parts.add(Numbers.count(watcher.dropped(), "message") + " dropped");
        }
        return (watcher.isUp() ? "" : "The broker is away. ") + String.join(", ", parts);
    }

    private static String named(String state, List<String> agents) {
        return agents.isEmpty() ? "" : " (" + state + ": " + String.join(", ", agents) + ")";
    }

    @Override
    public void close() {
        connection.close();
    }
}
