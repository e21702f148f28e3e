package org.fieldfuse.mqtt.internal.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;

import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.screening.FrozenPlaces;
import org.fieldfuse.solver.internal.screening.StuckRuns;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.live.Deployment;

/**
 * Marks the held values and frozen places of another feed. They show only when their stretch ends, so a reading that
 * repeats the last value or place waits until then. Any other passes at once.
 */
public final class ScreenedFeed implements Feed {

    /** A stretch is judged among so many readings. Before there have been so many changes, nothing is usual yet. */
    private static final int REMEMBERED = 600;
    private static final int FEWEST_CHANGES = 20;
    private static final int SHORTEST = 5;

    /** It waits for so many readings or milliseconds at most, or for a silence of so many and of several gaps. */
    private static final int MOST_WAITING = 300;
    private static final long LONGEST_WAIT = 60_000;
    private static final long SILENCE = 1500;
    private static final int GAPS = 3;

    private final Feed feed;
    private final Dataset data;
    private final LongSupplier clock;
    private final Deque<Reading> latest = new ArrayDeque<>();
    private final List<Reading> waiting = new ArrayList<>();
    private final Deque<Reading> ready = new ArrayDeque<>();
    private long changes;
    private long chanceRepeats;
    private int repeats;
    private long firstAt;
    private long lastAt;
    private long gap;

    /** Whether the present stretch was too long to wait for. */
    private boolean isOverdue;

    /** The clock counts milliseconds. */
    public ScreenedFeed(Feed feed, Deployment deployment, LongSupplier clock) {
        this.feed = feed;
        this.clock = clock;
        data = deployment.data();
    }

    @Override
    public Reading poll() {
        while (ready.isEmpty()) {
            Reading next = feed.poll();
            if (next == null) {
                if (feed.hasEnded() || clock.getAsLong() - lastAt > Math.max(SILENCE, GAPS * gap)) {
                    stopWaiting();
                }
                break;
            }
            add(next);
        }
        return ready.poll();
    }

    @Override
    public List<Reading> release() {
        stopWaiting();
        List<Reading> rest = List.copyOf(ready);
        ready.clear();
        return rest;
    }

    @Override
    public boolean hasEnded() {
        return feed.hasEnded() && waiting.isEmpty() && ready.isEmpty();
    }

    @Override
    public void skipOutside() {
        feed.skipOutside();
    }

    @Override
    public void changed() {
        feed.changed();
    }

    private void add(Reading reading) {
        long now = clock.getAsLong();
        Reading last = latest.peekLast();
        gap = last == null ? 0 : now - lastAt;
        lastAt = now;
        latest.add(reading);
        if (latest.size() > REMEMBERED) {
            latest.pop();
        }
        boolean stays = last != null && Arrays.stream(data.space().shownInputs())
                .allMatch(d -> d < 0 || reading.place()[d] == last.place()[d]);
        boolean isRepeat = last != null && reading.value() == last.value() && reading.fault().isEmpty()
                && !data.scale().censoring().isOnLimit(reading.value());
        if (!stays && !isRepeat) {
            judgeStretch();
            changes++;
            chanceRepeats += repeats > 0 && repeats < SHORTEST ? 1 : 0;
            isOverdue = false;
        }
        repeats = !isRepeat ? 0 : repeats + (stays ? 0 : 1);
        firstAt = waiting.isEmpty() ? now : firstAt;
        waiting.add(reading);
        if (!stays && !isRepeat || changes < FEWEST_CHANGES) {
            pass(row -> Optional.empty());
        } else if (isOverdue || waiting.size() >= MOST_WAITING || now - firstAt >= LONGEST_WAIT) {
            isOverdue = true;
            stopWaiting();
        }
    }

    /** A stretch that goes on is a fault if the sensor reads so finely that it has seldom repeated itself. */
    private void stopWaiting() {
        boolean isHeld = repeats >= SHORTEST && changes > FEWEST_CHANGES * (chanceRepeats + 1);
        int first = waiting.size() - repeats;
        pass(row -> Optional.of("as it was at the last places").filter(reason -> isHeld && row >= first));
    }

    /** The latest reading has just ended it. */
    private void judgeStretch() {
        if (waiting.size() < SHORTEST) {
            pass(row -> Optional.empty());
            return;
        }
        Readings known = new Readings(Points.of(data.space().dimension(), latest.stream().map(Reading::place).toList()),
                latest.stream().mapToDouble(Reading::value).toArray());
        int[][] track = {known.points().indices()};
        int first = known.size() - 1 - waiting.size();
        Map<Integer, String> reasons = new HashMap<>();
        StuckRuns.ofMovingSensors(data.space(), known, track, value -> false).stream().flatMapToInt(Arrays::stream)
                .forEach(row -> reasons.put(row - first, "as it was at the last places"));
        FrozenPlaces.find(data.space(), known, track).stream().flatMapToInt(Arrays::stream)
                .forEach(row -> reasons.put(row - first, "at a position that was frozen while the sensor moved on"));
        pass(row -> Optional.ofNullable(reasons.get(row)));
    }

    private void pass(IntFunction<Optional<String>> reason) {
        for (int row = 0; row < waiting.size(); row++) {
            Reading reading = waiting.get(row);
            ready.add(reason.apply(row).filter(why -> reading.fault().isEmpty())
                    .map(why -> reading.faulty(data.scale().original(reading.value()), why))
                    .orElse(reading));
        }
        waiting.clear();
    }
}
