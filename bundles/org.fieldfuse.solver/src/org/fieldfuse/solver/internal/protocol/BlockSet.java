package org.fieldfuse.solver.internal.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Some blocks, as runs of consecutive numbers. The runs are in order, and no two of them touch. */
public record BlockSet(List<Run> runs) {
    private static final Comparator<Run> ORDER = Comparator.comparingInt(Run::agent).thenComparingLong(Run::first);

    /** An agent's blocks from the first number to the last. */
    public record Run(int agent, long first, long last) {
        long size() {
            return last - first + 1;
        }
    }

    public BlockSet {
        List<Run> joined = new ArrayList<>();
        for (Run run : runs.stream().sorted(ORDER).toList()) {
            Run before = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (before != null && before.agent() == run.agent() && before.last() >= run.first() - 1) {
                joined.set(joined.size() - 1, new Run(run.agent(), before.first(), Math.max(before.last(),
                run.last())));
            } else {
                joined.add(run);
            }
        }
        runs = List.copyOf(joined);
    }

    public static BlockSet of(BlockId... blocks) {
        return new BlockSet(Arrays.stream(blocks).map(id -> new Run(id.agent(), id.sequence(), id.sequence()))
                .toList());
    }

    public BlockSet plus(BlockSet other) {
        return new BlockSet(Stream.concat(runs.stream(), other.runs.stream()).toList());
    }

    public BlockId first() {
        return new BlockId(runs.get(0).agent(), runs.get(0).first());
    }

    public long size() {
        return runs.stream().mapToLong(Run::size).sum();
    }

    public List<BlockId> list() {
        return runs.stream().flatMap(run -> LongStream.rangeClosed(run.first(), run.last())
                .mapToObj(number -> new BlockId(run.agent(), number))).toList();
    }

    public boolean contains(BlockId block) {
        return reach(block.agent(), block.sequence()) >= block.sequence();
    }

    public boolean containsAll(BlockSet other) {
        return other.runs.stream().allMatch(run -> reach(run.agent(), run.first()) >= run.last());
    }

    public boolean overlaps(BlockSet other) {
        return other.runs.stream().anyMatch(run -> reach(run.agent(), run.last()) >= run.first());
    }

    /** The end of an agent's last run that starts at a number or before it, or -1. */
    private long reach(int agent, long number) {
        int found = Collections.binarySearch(runs, new Run(agent, number, number), ORDER);
        int index = found >= 0 ? found : -found - 2;
        return index >= 0 && runs.get(index).agent() == agent ? runs.get(index).last() : -1;
    }
}
