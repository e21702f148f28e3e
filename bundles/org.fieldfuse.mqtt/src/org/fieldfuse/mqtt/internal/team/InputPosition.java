package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Keeps an agent that starts again from taking a reading again. Numbered readings are taken once their numbers pass the
 * last. Any other input is known by its first reading, and taken up where it was left if it is the same so far.
 */
final class InputPosition {
    private final SortedMap<Long, Position> marks;
    private final List<Reading> heldBack = new ArrayList<>();
    private long lastSequence;
    private long key;
    private Position position = new Position(0, 0);
    /** Where this input was left, until that place is reached. */
    private Position resume;

    /** A place in an input: so many readings, with this hash. */
    record Position(long count, long hash) {
    }

    /** What is stored. The marks are by the hash of their input's first reading. */
    record State(long lastSequence, Map<Long, Position> marks) {
    }

    InputPosition(State state) {
        lastSequence = state.lastSequence();
        marks = new TreeMap<>(state.marks());
    }

    State state() {
        return new State(lastSequence, new TreeMap<>(marks));
    }

    /** The readings to take now. If the input turns out to be another, {@code changed} is told before any is. */
    List<Reading> admit(Reading reading, Runnable changed) {
        if (reading.sequence() != Reading.UNNUMBERED) {
            boolean isNew = reading.sequence() > lastSequence;
            lastSequence = Math.max(lastSequence, reading.sequence());
            return isNew ? List.of(reading) : List.of();
        }
        position = new Position(position.count() + 1, reading.hashAfter(position.hash()));
        if (position.count() == 1) {
            key = position.hash();
            resume = marks.get(key);
        }
        heldBack.add(reading);
        if (resume != null && position.count() < resume.count()) {
            return List.of();
        }
        if (resume != null && !resume.equals(position)) {
            changed.run();
        }
        List<Reading> taken = position.equals(resume) ? List.of() : List.copyOf(heldBack);
        heldBack.clear();
        resume = null;
        marks.put(key, position);
        return taken;
    }

    /** How many readings are held back, because so far they repeat an earlier input. */
    int undecided() {
        return heldBack.size();
    }
}
