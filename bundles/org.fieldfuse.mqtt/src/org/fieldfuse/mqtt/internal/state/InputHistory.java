package org.fieldfuse.mqtt.internal.state;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

import org.fieldfuse.mqtt.internal.message.BinaryReader;
import org.fieldfuse.mqtt.internal.message.BinaryWriter;

/**
 * What an agent remembers of its inputs: a hash of each of its latest readings, in order, and where each input was
 * left.
 * Readings are numbered from the first that was ever hashed.
 */
public final class InputHistory {
    /** When there are this many hashes, the older half is forgotten. */
    private static final int MOST = 1 << 20;
    private static final long STARTS_INPUT = 1;
    private static final int SOURCE_READINGS = 12;
    private static final int FEWEST_FOR_SOURCE = 3;
    private static final int MOST_FOR_SOURCE = 10_000;

    private final int most;
    /** By the hash of their input's first reading. */
    private final Map<Long, Mark> marks = new TreeMap<>();
    private final Set<Long> unsavedMarks = new HashSet<>();
    private long[] hashes = new long[16];
    /** The latest place in each bucket, and for each place the one before it there. Both count from 1. */
    private int[] latest = new int[hashes.length];
    private int[] before = new int[hashes.length];
    private int size;
    private long forgotten;
    private long saved;
    private long lastSequence = Reading.UNNUMBERED;
    private long unhashedSequence = Reading.UNNUMBERED;

    /**
     * Where an input was left: after so many readings, with this hash.
     *
     * @param opening the hash of its first few readings, or 0 if that is not known
     * @param since the number of its first reading, or -1 if that has none
     */
    record Mark(long count, long hash, long opening, long since) {
    }

    public InputHistory() {
        this(MOST);
    }

    InputHistory(int most) {
        this.most = most;
    }

    /** From a state of version 1, which has no hash of single readings. */
    static InputHistory withoutHashes(long lastSequence, Map<Long, Mark> marks) {
        InputHistory history = new InputHistory();
        history.lastSequence = lastSequence;
        history.unhashedSequence = lastSequence;
        history.marks.putAll(marks);
        return history;
    }

    /** The highest number that the source has given since its numbers last started. */
    public long lastSequence() {
        return lastSequence;
    }

    /** Readings up to this number were taken before any was hashed. */
    long unhashedSequence() {
        return unhashedSequence;
    }

    void reach(long sequence) {
        lastSequence = sequence;
    }

    void startNumbersAgain(long sequence) {
        lastSequence = sequence;
        unhashedSequence = Reading.UNNUMBERED;
    }

    /** Null unless this input was seen, and its start is no longer among the hashes. */
    Mark forgottenMark(long key) {
        Mark mark = marks.get(key);
        return mark != null && mark.since() < forgotten ? mark : null;
    }

    void mark(long key, Mark mark) {
        marks.put(key, mark);
        unsavedMarks.add(key);
    }

    /**
     * Tells one log from another: a hash of the first readings, up to a dozen that differ. It is 0 until there are so
     * many, or once the input {@code hasEnded} three.
     */
    public long source(boolean hasEnded) {
        Set<Long> different = new HashSet<>();
        long source = 0;
        for (int place = 0; place < Math.min(size, MOST_FOR_SOURCE) && different.size() < SOURCE_READINGS; place++) {
            different.add(hashes[place] & ~STARTS_INPUT);
            source = 31 * source + (hashes[place] & ~STARTS_INPUT);
        }
        return different.size() >= (hasEnded ? FEWEST_FOR_SOURCE : SOURCE_READINGS) ? source : 0;
    }

    public boolean isEmpty() {
        return end() == 0 && marks.isEmpty();
    }

    /** The number that the next reading gets. */
    long end() {
        return forgotten + size;
    }

    int size() {
        return size;
    }

    void add(long hash, boolean startsInput) {
        if (size == most) {
            size = most / 2;
            forgotten += size;
            System.arraycopy(hashes, size, hashes, 0, size);
            index(most);
        } else if (size == hashes.length) {
            index(2 * size);
        }
        hashes[size] = hash | (startsInput ? STARTS_INPUT : 0);
        link(size++);
    }

    /** The numbers of the readings with this hash, the latest first. */
    LongStream find(long hash) {
        return IntStream.iterate(latest[bucket(hash)], place -> place > 0, place -> before[place - 1])
                .mapToLong(place -> forgotten + place - 1).filter(number -> has(number, hash));
    }

    boolean has(long number, long hash) {
        return number >= forgotten && number < end() && (hashes[(int) (number - forgotten)] & ~STARTS_INPUT) == hash;
    }

    boolean startsInput(long number) {
        return number >= forgotten && number < end() && (hashes[(int) (number - forgotten)] & STARTS_INPUT) != 0;
    }

    /** All of it, or what has changed since it was last written. */
    void write(BinaryWriter out, boolean whole) {
        long from = whole ? forgotten : Math.max(forgotten, saved);
        out.number(lastSequence + 1).number(unhashedSequence + 1).number(from).number(end() - from);
        LongStream.range(from, end()).forEach(number -> out.int64(hashes[(int) (number - forgotten)]));
        out.items(whole ? marks.keySet() : unsavedMarks, key -> {
            Mark mark = marks.get(key);
            out.int64(key).number(mark.count()).int64(mark.hash()).int64(mark.opening()).number(mark.since() + 1);
        });
        saved = end();
        unsavedMarks.clear();
    }

    /** Adds what {@link #write} wrote. */
    void read(BinaryReader in) {
        lastSequence = in.number() - 1;
        unhashedSequence = in.number() - 1;
        long from = in.number();
        if (from != end()) {
            forgotten = from;
            size = 0;
            index(hashes.length);
        }
        for (long left = in.number(); left > 0; left--) {
            add(in.int64(), false);
        }
        in.items(() -> Map.entry(in.int64(), new Mark(in.number(), in.int64(), in.int64(), in.number() - 1)))
                .forEach(entry -> marks.put(entry.getKey(), entry.getValue()));
    }

    private void index(int capacity) {
        hashes = capacity == hashes.length ? hashes : Arrays.copyOf(hashes, capacity);
        latest = new int[capacity];
        before = new int[capacity];
        IntStream.range(0, size).forEach(this::link);
    }

    private void link(int place) {
        before[place] = latest[bucket(hashes[place])];
        latest[bucket(hashes[place])] = place + 1;
    }

    private int bucket(long hash) {
        return (int) (hash >>> Integer.SIZE) & latest.length - 1;
    }
}
