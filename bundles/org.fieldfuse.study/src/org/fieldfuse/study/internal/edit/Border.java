package org.fieldfuse.study.internal.edit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;

/** One face of an area. */
public record Border(int area, int input, boolean isUpper) {
    public double position(Partition partition) {
        return (isUpper ? partition.area(area).upper() : partition.area(area).lower())[input];
    }

    /** The areas that must move with this face for no gap or overlap to open; or all on its line. */
    public int[] sharedBy(Partition partition, boolean wholeLine) {
        double position = position(partition);
        SortedSet<Integer> found = new TreeSet<>(Set.of(area));
        Deque<Integer> open = new ArrayDeque<>(found);
        while (!open.isEmpty()) {
            Box box = partition.area(open.pop());
            for (int other : partition.touching(box.with(input, position, position))) {
                Box next = partition.area(other);
                boolean onLine = next.lower()[input] == position || next.upper()[input] == position;
                if (onLine && (wholeLine || next.with(input, 0, 1).overlaps(box.with(input, 0, 1)))
                        && found.add(other)) {
                    open.add(other);
                }
            }
        }
        return found.stream().mapToInt(Integer::intValue).toArray();
    }
}
