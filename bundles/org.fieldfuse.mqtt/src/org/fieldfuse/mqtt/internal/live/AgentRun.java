package org.fieldfuse.mqtt.internal.live;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.broker.Connection;
import org.fieldfuse.mqtt.internal.team.LiveAgent;
import org.fieldfuse.mqtt.internal.team.Reading;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.solver.internal.method.FusedMap;

/** The life of an agent's process: it senses, keeps up with its team, and exits in good order. */
public final class AgentRun {
    /** In milliseconds, for the receipts and the summaries that an agent would like to have before it exits. */
    private static final long LAST_WAIT = 5000;

    private final TeamContext context;
    private final LiveAgent agent;
    private final Feed feed;
    private final Options options;
    private LiveAgent.Stored told;
    private double due;
    private boolean finished;
    private long nextMap;

    /**
     * How an agent behaves.
     *
     * @param rate readings in a second, or 0 for as fast as they come
     * @param leaves whether it exits when its input ends
     * @param stored told of what has become safe
     * @param mapper given the agent's area and what it knows; null if it makes no maps
     * @param mapPause milliseconds between maps
     */
    public record Options(double rate, boolean leaves, Consumer<LiveAgent.Stored> stored, AreaMapper mapper,
            long mapPause) {
        public static Options plain(double rate) {
            return new Options(rate, false, stored -> { }, null, 0);
        }
    }

    /** Predicts an agent's own area. */
    @FunctionalInterface
    public interface AreaMapper {
        void predict(int area, FusedMap map);
    }

    public AgentRun(TeamContext context, LiveAgent agent, Feed feed, Options options) {
        this.context = context;
        this.agent = agent;
        this.feed = feed;
        this.options = options;
    }

    /** Runs until it is to {@code stop}, or leaves. */
    public void run(Broker broker, BooleanSupplier stop) {
        if (options.mapper() != null) {
            agent.collector();
        }
        try (Connection connection = new Connection(broker, agent, context.progress(), true)) {
            // Its first move should know who is there.
            waitWhile(connection, () -> agent.isConnected() && !agent.isJoined() && !stop.getAsBoolean());
            due = context.now();
            nextMap = context.now();
            while (!stop.getAsBoolean() && !(finished && options.leaves() && agent.isJoined())) {
                tell();
                connection.pump(!sense());
                mapIfDue();
            }
            waitWhile(connection, () -> agent.isJoined() && (agent.isHandingOver() | gather()));
            map();
            if (agent.leave()) {
                connection.dropWill();
            } else {
                context.progress().warn("The broker is away, so the team lacks this agent's summaries until it is "
                        + "started again.");
            }
            tell();
        }
        if (agent.dropped() > 0) {
            context.progress().warn("Dropped " + Numbers.count(agent.dropped(), "message") + " in all.");
        }
    }

    /** Takes the readings that are due, for one tick at most, and says whether more wait. */
    private boolean sense() {
        long start = context.now();
        while (!finished && context.now() >= due) {
            if (context.now() - start >= Connection.TICK_MILLISECONDS) {
                return true;
            }
            Reading reading = feed.poll();
            if (reading == null) {
                due = start;
                finishIfEnded();
                return false;
            }
            if (agent.sense(reading, feed::changed) && options.rate() > 0) {
                due += TimeUnit.SECONDS.toMillis(1) / options.rate();
            }
        }
        finishIfEnded();
        return false;
    }

    private void finishIfEnded() {
        if (finished || !feed.hasEnded()) {
            return;
        }
        finished = true;
        int repeats = agent.finish();
        if (repeats > 0) {
            context.progress().warn("Passed over " + Numbers.count(repeats, "reading") + ": the input starts as an "
                    + "earlier one did, and ends sooner.");
        }
        context.progress().note("The input has ended."
                + (options.leaves() ? "" : " Staying with the team until interrupted."));
    }

    private void tell() {
        if (!agent.stored().equals(told)) {
            told = agent.stored();
            options.stored().accept(told);
        }
    }

    private void mapIfDue() {
        long now = context.now();
        if (now >= nextMap && (!gather() || !agent.isJoined() || now - nextMap >= LAST_WAIT)) {
            map();
            nextMap = context.now() + options.mapPause();
        }
    }

    /** Asks for the summaries that bear on the agent's area, and says whether any is still to come. */
    private boolean gather() {
        if (options.mapper() == null || agent.area() < 0) {
            return false;
        }
        BitSet coupled = new BitSet();
        Arrays.stream(context.deployment().fuser().coupledTo(agent.area())).forEach(coupled::set);
        return agent.collector().ask(coupled::get);
    }

    private void map() {
        if (options.mapper() != null && agent.area() >= 0) {
            options.mapper().predict(agent.area(), agent.map());
        }
    }

    private void waitWhile(Connection connection, BooleanSupplier condition) {
        long end = context.now() + LAST_WAIT;
        do {
            connection.pump(true);
        } while (condition.getAsBoolean() && context.now() < end);
    }
}
