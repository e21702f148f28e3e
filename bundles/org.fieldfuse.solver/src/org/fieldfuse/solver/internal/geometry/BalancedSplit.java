package org.fieldfuse.solver.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Cuts a box into areas with about the same number of points, each as near to a cube as the points allow. */
public final class BalancedSplit {
    private final Points points;
    private final double[] units;
    private final int[] order;
    private final List<Box> areas = new ArrayList<>();

    private BalancedSplit(Points points, double[] units) {
        this.points = points;
        this.units = units;
        this.order = points.indices();
    }

    /**
     * Gives {@code count} areas, or fewer if the points stand at too few places.
     *
     * @param units for each input, the length that counts as one
     */
    public static Partition areas(Box domain, Points points, int count, double[] units) {
        BalancedSplit split = new BalancedSplit(points, units);
        split.cut(domain, 0, points.size(), count);
        return new Partition(split.areas);
    }

    /** An order of the points in which each run of {@code length}, counted from the start, is compact. */
    public static int[] compactOrder(Points points, int length, double[] units) {
        BalancedSplit split = new BalancedSplit(points, units);
        split.arrange(0, points.size(), length);
        return split.order;
    }

    private void arrange(int from, int to, int length) {
        int runs = (to - from + length - 1) / length;
        if (runs > 1) {
            int middle = from + runs / 2 * length;
            Selection.split(order, from, to, middle, points.axes()[Selection.widest(points, order, from, to, units)]);
            arrange(from, middle, length);
            arrange(middle, to, length);
        }
    }

    private void cut(Box box, int from, int to, int count) {
        if (count < 2 || to - from < 2) {
            areas.add(box);
            return;
        }
        int input = Selection.widest(points, order, from, to, units);
        double[] keys = points.axes()[input];
        int wanted = from + (int) Math.max(1, (long) (to - from) * (count / 2) / count);
        Selection.split(order, from, to, wanted, keys);
        // Equal coordinates cannot be parted: cut below or above them, whichever is nearer.
        double key = keys[order[wanted]];
        int below = gather(from, wanted, i -> keys[i] < key);
        int above = gather(below, to, i -> keys[i] == key);
        int middle = below > from && (above == to || wanted - below <= above - wanted) ? below : above;
        if (middle == to) {
            areas.add(box);
            return;
        }
        double last = IntStream.range(from, middle).mapToDouble(i -> keys[order[i]]).max().orElseThrow();
        double next = IntStream.range(middle, to).mapToDouble(i -> keys[order[i]]).min().orElseThrow();
        double border = last + (next - last) / 2;
        if (border <= box.lower()[input] || border >= box.upper()[input]) {
            areas.add(box);
            return;
        }
        int first = (int) Math.max(1, Math.min(count - 1, Math.round((double) count * (middle - from) / (to - from))));
        cut(box.with(input, box.lower()[input], border), from, middle, first);
        cut(box.with(input, border, box.upper()[input]), middle, to, count - first);
    }

    /** Moves the matching points of a range to its front, and returns where they end. */
    private int gather(int from, int to, IntPredicate matches) {
        int end = from;
        for (int i = from; i < to; i++) {
            int point = order[i];
            if (matches.test(point)) {
                order[i] = order[end];
                order[end++] = point;
            }
        }
        return end;
    }
}
