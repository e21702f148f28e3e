package org.fieldfuse.mqtt.internal.live;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.mqtt.internal.broker.Broker;
import org.fieldfuse.mqtt.internal.broker.Connection;
import org.fieldfuse.mqtt.internal.team.Charter;
import org.fieldfuse.mqtt.internal.team.Member;
import org.fieldfuse.mqtt.internal.team.Reading;
import org.fieldfuse.solver.internal.method.FusedMap;

/** The life of an agent's process: it senses, keeps up with its team, and exits in good order. */
public final class AgentRun {
    /** In milliseconds, for the receipts and the summaries that an agent would like to have before it exits. */
    private static final long LAST_WAIT = 5000;

    private final Charter charter;
    private final Member member;
    private final Feed feed;
    private final Habits habits;
    private Member.Stored told;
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
    public record Habits(double rate, boolean leaves, Consumer<Member.Stored> stored, Mapmaker mapper, long mapPause) {
        public static Habits plain(double rate) {
            return new Habits(rate, false, stored -> { }, null, 0);
        }
    }

    /** Predicts an agent's own area. */
    @FunctionalInterface
    public interface Mapmaker {
        void predict(int area, FusedMap map);
    }

    public AgentRun(Charter charter, Member member, Feed feed, Habits habits) {
        this.charter = charter;
        this.member = member;
        this.feed = feed;
        this.habits = habits;
    }

    /** Runs until it is to {@code stop}, or leaves. */
    public void run(Broker broker, BooleanSupplier stop) {
        if (habits.mapper() != null) {
            member.collector();
        }
        try (Connection connection = new Connection(broker, member, charter.progress(), true)) {
            // Its first move should know who is there.
            waitWhile(connection, () -> member.isConnected() && !member.isJoined() && !stop.getAsBoolean());
            due = charter.now();
            nextMap = charter.now();
            while (!stop.getAsBoolean() && !(finished && habits.leaves() && member.isJoined())) {
                tell();
                connection.pump(!sense());
                mapIfDue();
            }
            waitWhile(connection, () -> member.isJoined() && (member.isHandingOver() | gather()));
            map();
            if (member.leave()) {
                connection.dropWill();
            } else {
                charter.progress().warn("The broker is away, so the team lacks this agent's summaries until it is "
                        + "started again.");
            }
            tell();
        }
        if (member.dropped() > 0) {
            charter.progress().warn("Dropped " + Numbers.count(member.dropped(), "message") + " in all.");
        }
    }

    /** Takes the readings that are due, for one tick at most, and says whether more wait. */
    private boolean sense() {
        long start = charter.now();
        while (!finished && charter.now() >= due) {
            if (charter.now() - start >= Connection.TICK_MILLISECONDS) {
                return true;
            }
            Reading reading = feed.poll();
            if (reading == null) {
                due = start;
                finishIfEnded();
                return false;
            }
            if (member.sense(reading, feed::changed) && habits.rate() > 0) {
                due += TimeUnit.SECONDS.toMillis(1) / habits.rate();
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
        int repeats = member.finish();
        if (repeats > 0) {
            charter.progress().warn("Passed over " + Numbers.count(repeats, "reading") + ": the input starts as an "
                    + "earlier one did, and ends sooner.");
        }
        charter.progress().note("The input has ended."
                + (habits.leaves() ? "" : " Staying with the team until interrupted."));
    }

    private void tell() {
        if (!member.stored().equals(told)) {
            told = member.stored();
            habits.stored().accept(told);
        }
    }

    private void mapIfDue() {
        long now = charter.now();
        if (now >= nextMap && (!gather() || !member.isJoined() || now - nextMap >= LAST_WAIT)) {
            map();
            nextMap = charter.now() + habits.mapPause();
        }
    }

    /** Asks for the summaries that bear on the agent's area, and says whether any is still to come. */
    private boolean gather() {
        if (habits.mapper() == null || member.area() < 0) {
            return false;
        }
        BitSet coupled = new BitSet();
        Arrays.stream(charter.deployment().fuser().coupledTo(member.area())).forEach(coupled::set);
        return member.collector().ask(coupled::get);
    }

    private void map() {
        if (habits.mapper() != null && member.area() >= 0) {
            habits.mapper().predict(member.area(), member.map());
        }
    }

    private void waitWhile(Connection connection, BooleanSupplier condition) {
        long end = charter.now() + LAST_WAIT;
        do {
            connection.pump(true);
        } while (condition.getAsBoolean() && charter.now() < end);
    }
}
