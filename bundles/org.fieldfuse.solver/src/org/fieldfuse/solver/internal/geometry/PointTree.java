package org.fieldfuse.solver.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.parallel.Workers;

/** A k-d tree that finds the nearest points. Points can be removed; without that it is safe to share. */
public final class PointTree {
    private static final int SMALL = 20_000;

    private final Points points;
    private final int[] order;
    private final int[] placeOf;
    private final byte[] inputs;
    /** For the node at each place, how many points of its subtree remain. */
    private final int[] remaining;
    private final BitSet removed = new BitSet();

    /** Distances are Euclidean in the points' own coordinates. */
    public PointTree(Points points) {
        this(points, null);
    }

    /** The same tree, built by some workers, or by none if they are null. */
    public PointTree(Points points, Workers workers) {
        this.points = points;
        this.order = points.indices();
        this.placeOf = new int[order.length];
        this.inputs = new byte[order.length];
        this.remaining = new int[order.length];
        double[] units = Vectors.of(points.dimension(), d -> 1);
        if (workers == null) {
            build(0, order.length, units);
            return;
        }
        for (List<int[]> next = List.of(new int[] {0, order.length}); !next.isEmpty(); ) {
            List<int[]> ranges = next;
            next = workers.map(ranges.size(), r -> halve(ranges.get(r)[0], ranges.get(r)[1], units)).stream()
                    .flatMap(List::stream).toList();
        }
    }

    /** Builds a small range whole. Of a large one it builds the top, and returns the halves. */
    private List<int[]> halve(int from, int to, double[] units) {
        if (to - from < SMALL) {
            build(from, to, units);
            return List.of();
        }
        int middle = split(from, to, units);
        return List.of(new int[] {from, middle}, new int[] {middle + 1, to});
    }

    /** Up to {@code count} remaining points, the nearest first. */
    public int[] nearest(double[] query, int count) {
        return nearest(query, count, index -> true);
    }

    /** The same, of those that pass a test. */
    public int[] nearest(double[] query, int count, IntPredicate wanted) {
        Nearest found = new Nearest(Math.max(1, Math.min(count, order.length)));
        search(0, order.length, query, wanted, found);
        return found.indices();
    }

    /** All points, in groups of about {@code most} or fewer that lie together. One of each group may lie apart. */
    public List<int[]> groups(int most) {
        List<int[]> groups = new ArrayList<>();
        collect(0, 0, order.length, most, groups);
        return groups;
    }

    /** The nodes from {@code first} up to a subtree are those above it, which join its first group. */
    private void collect(int first, int from, int to, int most, List<int[]> groups) {
        int middle = (from + to) >>> 1;
        if (to - from <= most) {
            groups.add(Arrays.copyOfRange(order, first, to));
        } else {
            collect(first, from, middle, most, groups);
            collect(middle, middle + 1, to, most, groups);
        }
    }

    public boolean contains(int index) {
        return !removed.get(index);
    }

    public void remove(int index) {
        if (removed.get(index)) {
            return;
        }
        removed.set(index);
        int from = 0;
        int to = order.length;
        for (int middle = -1; middle != placeOf[index]; ) {
            middle = (from + to) >>> 1;
            remaining[middle]--;
            to = placeOf[index] < middle ? middle : to;
            from = placeOf[index] > middle ? middle + 1 : from;
        }
    }

    private void build(int from, int to, double[] units) {
        if (from < to) {
            int middle = split(from, to, units);
            build(from, middle, units);
            build(middle + 1, to, units);
        }
    }

    private int split(int from, int to, double[] units) {
        int middle = (from + to) >>> 1;
        inputs[middle] = (byte) Selection.widest(points, order, from, to, units);
        Selection.split(order, from, to, middle, points.axes()[inputs[middle]]);
        remaining[middle] = to - from;
        placeOf[order[middle]] = middle;
        return middle;
    }

    private void search(int from, int to, double[] query, IntPredicate wanted, Nearest found) {
        int middle = (from + to) >>> 1;
        if (from >= to || remaining[middle] == 0) {
            return;
        }
        int index = order[middle];
        if (!removed.get(index)) {
            double squared = points.squaredDistance(index, query);
            // Single precision makes a tie on a lattice a tie in any unit; the index then decides.
            if (found.admits((float) squared) && wanted.test(index)) {
                found.offer(index, (float) squared);
            }
        }
        double offset = query[inputs[middle]] - points.get(index, inputs[middle]);
        search(offset < 0 ? from : middle + 1, offset < 0 ? middle : to, query, wanted, found);
        if (found.admits((float) (offset * offset))) {
            search(offset < 0 ? middle + 1 : from, offset < 0 ? to : middle, query, wanted, found);
        }
    }
}
