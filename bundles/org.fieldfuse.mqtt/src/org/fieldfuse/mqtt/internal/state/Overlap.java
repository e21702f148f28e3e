package org.fieldfuse.mqtt.internal.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Finds the stretches of an unnumbered input that earlier inputs had. One equal reading proves nothing, since a sensor
 * that stands still repeats itself, so a stretch is held back until it is too long for chance, or ends.
 */
final class Overlap {
    /** In nats: a stretch is a repeat once it is this much less likely than one in all earlier readings. */
    private static final double CERTAINTY = 9;
    /** A reading that occurred once is rarer than that count can show. */
    private static final double UNIQUE = 5;
    /** A reading that occurred more often is looked for only at the starts of inputs. */
    private static final int COMMON = 1000;

    private final InputHistory history;
    /** Readings from this number on are this input's own. */
    private final long own;
    private final List<Reading> heldBack = new ArrayList<>();
    /** The numbers of the readings that would continue the stretch. */
    private long[] next = new long[0];
    private double evidence;
    private long previous;
    private boolean isAtStart = true;
    /** Whether the stretch is from the start of this input and of an earlier one. */
    private boolean sharesStart;
    private boolean isFirstStretch = true;

    /**
     * What became of some readings. An input is {@code changed} if it was an earlier one up to here, and is not now.
     */
    record Verdict(List<Reading> taken, int repeats, boolean changed) {
    }

    Overlap(InputHistory history) {
        this.history = history;
        own = history.end();
    }

    Verdict admit(Reading reading) {
        long hash = reading.hash();
        long[] continued = Arrays.stream(next).filter(number -> number < own && history.has(number, hash)).toArray();
        if (continued.length > 0) {
            return extend(reading, continued, List.of(), 0, false);
        }
        // A short stretch is a repeat if it is where an earlier input ended, and is rare or is all of that input.
        boolean isRepeat = isCertain() || isAtStart && Arrays.stream(next).filter(this::endsInput)
                .anyMatch(end -> evidence > Math.log(history.size()) || history.startsInput(end - heldBack.size()));
        boolean changed = isCertain() && sharesStart && Arrays.stream(next).noneMatch(this::endsInput);
        if (changed && Arrays.stream(next).anyMatch(number -> endsInput(number + 1))) {
            // Only the earlier input's last line differs, so that was cut short, and has been counted.
            next = Arrays.stream(next).map(number -> number + 1).toArray();
            return new Verdict(List.of(), 1, false);
        }
        List<Reading> taken = isRepeat ? List.of() : List.copyOf(heldBack);
        int repeats = isRepeat ? heldBack.size() : 0;
        isAtStart &= taken.isEmpty();
        heldBack.clear();
        evidence = 0;
        previous = 1;
        long[] found = (isAtStart ? earlier(hash).limit(COMMON + 1) : history.find(hash).limit(2).map(number ->
                number < own ? number : -1)).toArray();
        long[] starts = isAtStart ? found.length <= COMMON ? found : earlier(hash).filter(history::startsInput)
                .toArray()
                : found.length == 1 && found[0] >= 0 ? found : new long[0];
        sharesStart = isFirstStretch && Arrays.stream(starts).anyMatch(history::startsInput);
        isFirstStretch = false;
        if (starts.length > 0) {
            return extend(reading, starts, taken, repeats, changed);
        }
        next = starts;
        isAtStart = false;
        return new Verdict(Stream.concat(taken.stream(), Stream.of(reading)).toList(), repeats, changed);
    }

    /** The input has ended. What is held back is a repeat if nothing else came, and is otherwise equal by chance. */
    Verdict finish() {
        Verdict verdict = new Verdict(isAtStart ? List.of() : List.copyOf(heldBack), isAtStart ? heldBack.size() : 0,
                false);
        heldBack.clear();
        return verdict;
    }

    private Verdict extend(Reading reading, long[] matches, List<Reading> taken, int repeats, boolean changed) {
        long hash = reading.hash();
        next = Arrays.stream(matches).map(number -> number + 1).toArray();
        if (hash != previous && !isCertain()) {
            long count = earlier(hash).count();
            evidence += Math.log((double) history.size() / count) + (count == 1 ? UNIQUE : 0);
        }
        previous = hash;
        heldBack.add(reading);
        int certain = isCertain() ? heldBack.size() : 0;
        heldBack.subList(0, certain).clear();
        return new Verdict(taken, repeats + certain, changed);
    }

    private boolean isCertain() {
        return evidence > 0 && evidence >= Math.log(history.size()) + CERTAINTY;
    }

    private boolean endsInput(long number) {
        return number == own || history.startsInput(number);
    }

    private LongStream earlier(long hash) {
        return history.find(hash).filter(number -> number < own);
    }
}
