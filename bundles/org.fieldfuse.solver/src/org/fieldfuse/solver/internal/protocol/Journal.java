package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.summary.LossBound;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** The observer of a run. Agents write to it and never read it. Safe to share among threads. */
public final class Journal {
    private final Function<BlockId, Points> locations;
    private final boolean recordsEvents;
    private final Queue<Event> events = new ConcurrentLinkedQueue<>();
    private final Queue<TransferRecord> transfers = new ConcurrentLinkedQueue<>();
    /** The readings that count of a block, where that may be fewer than its agent would have taken. */
    private final Map<BlockId, Long> counted = new ConcurrentHashMap<>();
    private final LongAdder messages = new LongAdder();
    private final LongAdder bytes = new LongAdder();
    private final LongAdder transferCount = new LongAdder();
    private final AtomicLongArray nanoseconds;
    private final int[] held;
    private final int[] mostHeld;
    private int teamHeld;
    private int mostTeamHeld;
    private volatile int step;

    /**
     * Starts a journal.
     *
     * @param locations finds where a block was read, to measure the loss of each transfer; it gives null where only the
     *     bounds can be known, and is null to measure nothing
     */
    public Journal(int agents, boolean recordsEvents, Function<BlockId, Points> locations) {
        this.locations = locations;
        this.recordsEvents = recordsEvents;
        this.nanoseconds = new AtomicLongArray(agents);
        this.held = new int[agents];
        this.mostHeld = new int[agents];
    }

    /** One that keeps totals only. */
    public static Journal brief(int agents) {
        return new Journal(agents, false, null);
    }

    /** What follows happens at this step. */
    public void beginStep(int number) {
        step = number;
    }

    public void event(int agent, Event.Kind kind, int area, int peer, long size) {
        if (recordsEvents) {
            events.add(new Event(step, agent, kind, area, peer, size));
        }
    }

    public void sent(long size) {
        messages.increment();
        bytes.add(size);
    }

    /** Charges some work to an agent. */
    public <T> T timed(int agent, Supplier<T> work) {
        long start = System.nanoTime();
        try {
            return work.get();
        } finally {
            nanoseconds.addAndGet(agent, System.nanoTime() - start);
        }
    }

    public void timedRun(int agent, Runnable work) {
        timed(agent, () -> {
            work.run();
            return null;
        });
    }

    /** Records a transfer from within the agent's timed work. Measuring its loss is taken off the agent's time. */
    public void transfer(int agent, SummaryPacket source, int toArea, SupportSet target) {
        transferCount.increment();
        if (locations != null) {
            long start = System.nanoTime();
            Points places = places(source.blocks().list());
            LossBound.Measured measured = places == null ? LossBound.Measured.UNKNOWN
                    : LossBound.measure(source.support(), places, target);
            transfers.add(new TransferRecord(step, agent, source.area(), toArea, source.lossStatistics().readings(),
                    LossBound.of(source.support(), source.lossStatistics(), target),
                    measured.loss(), measured.fullCovariance()));
            nanoseconds.addAndGet(agent, start - System.nanoTime());
        }
    }

    /** Notes a summary of one block, which may be the replica of a block that a failure left open. */
    void counts(SummaryId block) {
        counted.put(block.first(), block.readings());
    }

    private Points places(List<BlockId> blocks) {
        if (locations.apply(blocks.get(0)) == null) {
            return null;
        }
        List<double[]> all = new ArrayList<>();
        int dimension = 0;
        for (BlockId block : blocks) {
            Points read = locations.apply(block);
            dimension = read.dimension();
            IntStream.range(0, counted.getOrDefault(block, (long) read.size()).intValue())
                    .forEach(i -> all.add(read.described(i)));
        }
        return Points.of(dimension, all);
    }

    /** Notes how many summaries an agent holds now. */
    synchronized void holds(int agent, int summaries) {
        teamHeld += summaries - held[agent];
        held[agent] = summaries;
        mostHeld[agent] = Math.max(mostHeld[agent], summaries);
    }

    /** Notes the team's total, at a moment when no summary is under way. */
    synchronized void census() {
        mostTeamHeld = Math.max(mostTeamHeld, teamHeld);
    }

    public List<Event> events() {
        return events.stream().sorted(Comparator.comparingInt(Event::step).thenComparing(Event::kind)
                .thenComparingInt(Event::agent).thenComparingInt(Event::area).thenComparingInt(Event::peer)).toList();
    }

    /** Takes out the events so far, in the order in which they happened. */
    public List<Event> drainEvents() {
        return Stream.generate(events::poll).takeWhile(Objects::nonNull).toList();
    }

    public List<TransferRecord> transfers() {
        return transfers.stream().sorted(Comparator.comparingInt(TransferRecord::step)
                .thenComparingInt(TransferRecord::toArea).thenComparingInt(TransferRecord::fromArea)
                .thenComparingInt(TransferRecord::agent)).toList();
    }

    public synchronized Costs costs() {
        double[] seconds = Vectors.of(held.length, agent -> nanoseconds.get(agent) / 1e9);
        return new Costs(messages.sum(), bytes.sum(), transferCount.sum(), Arrays.stream(seconds).sum(),
                Arrays.stream(seconds).max().orElse(0), mostTeamHeld, mostHeld.clone(), seconds);
    }
}
