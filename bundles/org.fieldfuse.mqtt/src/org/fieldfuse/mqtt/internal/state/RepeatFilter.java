package org.fieldfuse.mqtt.internal.state;

import java.util.ArrayList;
import java.util.List;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.parallel.Progress;

/**
 * Keeps an agent from taking a reading twice. A numbered reading is a repeat if it had the same number and content
 * before, and any other if it is part of an {@link Overlap}. An input whose start has been forgotten is known by its
 * first reading, and taken up where it was left.
 */
public final class RepeatFilter {
    /** So many first readings tell a forgotten input from one that only starts with the same reading. */
    private static final int OPENING = 32;
    /** Of a forgotten input, no more are held back until it is known whether it is the same. */
    private static final int MOST_HELD_BACK = 100_000;

    private final InputHistory history;
    private final Overlap overlap;
    private final Progress progress;
    private final List<Reading> heldBack = new ArrayList<>();
    private long key;
    private InputHistory.Mark position;
    private long opening;
    /** Where this input was left, until that place is reached. */
    private InputHistory.Mark resume;
    private boolean hasTaken;
    private long lastOffered = Reading.UNNUMBERED;
    private long untold;

    public RepeatFilter(InputHistory history, Progress progress) {
        this.history = history;
        this.progress = progress;
        overlap = new Overlap(history);
    }

    public InputHistory history() {
        return history;
    }

    /** The readings to take now. If the input was an earlier one and now differs, {@code changed} is told first. */
    public List<Reading> admit(Reading reading, Runnable changed) {
        advance(reading);
        if (resume == null) {
            history.mark(key, position);
            return remembered(reading, changed);
        }
        heldBack.add(reading);
        boolean isOther = position.count() == OPENING && resume.opening() != 0
                && resume.opening() != position.opening();
        if (position.count() < resume.count() && !isOther) {
            passOver(heldBack.size() < MOST_HELD_BACK ? 0 : heldBack.size());
            return List.of();
        }
        if (position.hash() == resume.hash()) {
            passOver(heldBack.size());
        } else if (!isOther) {
            changed.run();
        }
        resume = null;
        List<Reading> taken = heldBack.stream().flatMap(each -> remembered(each, () -> { }).stream()).toList();
        heldBack.clear();
        return taken;
    }

    /** The input has ended. Returns the readings that are still to take. */
    public List<Reading> finish() {
        if (!heldBack.isEmpty()) {
            progress.warn("Passed over " + Numbers.count(heldBack.size(), "reading")
                    + ": the input starts as an earlier one did, and ends sooner.");
            heldBack.clear();
        }
        Overlap.Verdict verdict = overlap.finish();
        untold += verdict.repeats();
        tell();
        return take(verdict.taken());
    }

    private void advance(Reading reading) {
        long count = position == null ? 1 : position.count() + 1;
        long hash = reading.hashAfter(position == null ? 0 : position.hash());
        if (count == 1) {
            key = hash;
            resume = history.forgottenMark(key);
        }
        opening = count <= OPENING ? 31 * opening + reading.hash() : opening;
        position = new InputHistory.Mark(count, hash, count < OPENING ? 0 : opening, count > 1 ? position.since()
                : resume != null ? resume.since() : history.find(reading.hash()).findFirst().orElse(history.end()));
    }

    private void passOver(int count) {
        untold += count;
        heldBack.subList(0, count).clear();
    }

    private List<Reading> remembered(Reading reading, Runnable changed) {
        if (reading.sequence() != Reading.UNNUMBERED) {
            return numbered(reading);
        }
        Overlap.Verdict verdict = overlap.admit(reading);
        if (verdict.changed()) {
            changed.run();
        }
        untold += verdict.repeats();
        return take(verdict.taken());
    }

    private List<Reading> numbered(Reading reading) {
        long sequence = reading.sequence();
        boolean hasFallen = sequence <= lastOffered;
        lastOffered = sequence;
        if (history.find(reading.hash()).findAny().isPresent() || sequence <= history.unhashedSequence()
                && !hasFallen) {
            untold++;
            return List.of();
        }
        if (sequence <= history.lastSequence()) {
            progress.warn(reading.where() + ": " + Reading.SEQUENCE + " goes back from " + history.lastSequence()
                    + " to " + sequence
                    + ", with a reading that is new. The sensor may have started again, so it is taken.");
            history.startNumbersAgain(sequence);
        }
        history.reach(sequence);
        return take(List.of(reading));
    }

    private List<Reading> take(List<Reading> readings) {
        for (Reading reading : readings) {
            tell();
            history.add(reading.hash(), !hasTaken);
            hasTaken = true;
        }
        return readings;
    }

    private void tell() {
        if (untold > 0) {
            progress.note("Passed over " + Numbers.count(untold, "reading") + " that this agent has taken before.");
            untold = 0;
        }
    }
}
