package org.fieldfuse.solver.internal.movement;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * The sites at which a phenomenon can be read, and the areas as agents see them. Areas that start at the same time form
 * an epoch. A mission's steps are shared evenly among the epochs, and agents move among the areas of the current one.
 */
public final class Terrain {
    private final Space space;
    private final Partition partition;
    private final List<int[]> epochs;

    public Terrain(Space space, Partition partition) {
        this.space = space;
        this.partition = partition;
        Comparator<Box> byTime = (a, b) -> 0;
        for (int input : inputs(true)) {
            byTime = byTime.thenComparingDouble(box -> box.lower()[input]);
        }
        SortedMap<Box, List<Integer>> groups = new TreeMap<>(byTime);
        for (int area = 0; area < partition.size(); area++) {
            groups.computeIfAbsent(partition.area(area), box -> new ArrayList<>()).add(area);
        }
        epochs = groups.values().stream().map(this::tour).toList();
    }

    public Space space() {
        return space;
    }

    public Partition partition() {
        return partition;
    }

    /** The number of areas that exist at once, at most. */
    public int width() {
        return epochs.stream().mapToInt(tour -> tour.length).max().orElseThrow();
    }

    /** An agent's own area at the start. */
    public int home(int agent, int teamSize) {
        return epochs.get(0)[new Movement.Member(agent, teamSize, 1).start(epochs.get(0).length)];
    }

    /** The areas of the epoch that holds a step, in an order in which each is next to the last, as far as can be. */
    int[] tourAt(int step, int steps) {
        return epochs.get((int) ((long) step * epochs.size() / steps));
    }

    /** How far into its epoch a step is, from 0 to below 1. */
    double phaseAt(int step, int steps) {
        return (double) ((long) step * epochs.size() % steps) / steps;
    }

    int[] inputs(boolean time) {
        return IntStream.range(0, space.dimension()).filter(d -> space.axes().get(d).isTime() == time).toArray();
    }

    /** Rows to and fro. On a grid with an even number of rows the first column is left for the way back. */
    private int[] tour(List<Integer> areas) {
        int[] spatial = inputs(false);
        if (spatial.length == 0) {
            return areas.stream().mapToInt(Integer::intValue).toArray();
        }
        Comparator<Box> byRow = (a, b) -> 0;
        for (int i = spatial.length - 1; i > 0; i--) {
            int input = spatial[i];
            byRow = byRow.thenComparingDouble(box -> box.lower()[input]);
        }
        SortedMap<Box, List<Integer>> rows = new TreeMap<>(byRow);
        areas.stream().sorted(Comparator.comparingDouble(area -> partition.area(area).lower()[spatial[0]]))
                .forEach(area -> rows.computeIfAbsent(partition.area(area), box -> new ArrayList<>()).add(area));
        int columns = areas.size() / rows.size();
        boolean closed = rows.size() % 2 == 0 && columns > 1
                && rows.values().stream().allMatch(row -> row.size() == columns);
        Deque<Integer> back = new ArrayDeque<>();
        List<Integer> tour = new ArrayList<>();
        boolean reversed = false;
        for (List<Integer> row : rows.values()) {
            if (closed && !tour.isEmpty()) {
                back.push(row.remove(0));
            }
            if (reversed) {
                Collections.reverse(row);
            }
            tour.addAll(row);
            reversed = !reversed;
        }
        tour.addAll(back);
        return tour.stream().mapToInt(Integer::intValue).toArray();
    }
}
