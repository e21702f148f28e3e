package org.fieldfuse.solver.internal.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Sampling;

/**
 * Finds the readings near a place at every scale: among all, among an evenly spread quarter, a sixteenth, and so on.
 */
public final class Neighbourhoods {
    private static final int THINNING = 4;
    private static final int COARSEST = 24;
    /** Beyond this many, readings are thinned at random, which costs less. */
    private static final int MOST_SPREAD = 150_000;

    private final Space space;
    private final double[] units;
    private final Points places;
    private final int[] order;
    private final int[] sizes;
    private final List<Lazy<PointTree>> trees;

    /** The {@code units} give, for each input, the length that counts as one. */
    public Neighbourhoods(Space space, Points points, double[] units) {
        this.space = space;
        this.units = units;
        places = space.measure(points, units);
        order = Sampling.choose(points.size(), points.size(), new Random(0));
        int[] first = Arrays.stream(order).limit(MOST_SPREAD).sorted().toArray();
        System.arraycopy(Arrays.stream(SpreadOrder.of(places.select(first))).map(i -> first[i]).toArray(), 0, order, 0,
                first.length);
        sizes = IntStream.iterate(order.length, size -> size == order.length || size >= COARSEST,
                size -> size / THINNING).toArray();
        trees = Arrays.stream(sizes)
                .mapToObj(size -> new Lazy<>(() -> new PointTree(places.select(Arrays.copyOf(order, size))))).toList();
    }

    /** The readings' places, in the coordinates in which distances are measured here. */
    public Points places() {
        return places;
    }

    /** How far each of some points is from its nearest reading, in rising order. */
    public double[] distances(Points points) {
        return Arrays.stream(space.measure(points, units).rows())
                .mapToDouble(place -> distance(nearest(0, place, 1, i -> true)[0], place)).sorted().toArray();
    }

    /** Level 0 has all readings. */
    public int levels() {
        return sizes.length;
    }

    public int size(int level) {
        return sizes[level];
    }

    /** The reading at a rank in the order by which they are thinned. Those of a level come first. */
    public int reading(int rank) {
        return order[rank];
    }

    /** Up to {@code count} readings of a level that pass a test, the nearest first. */
    public int[] nearest(int level, double[] place, int count, IntPredicate wanted) {
        int[] found = trees.get(level).get().nearest(place, count, rank -> wanted.test(order[rank]));
        Arrays.setAll(found, i -> order[found[i]]);
        return found;
    }

    public double distance(int reading, double[] place) {
        return Math.sqrt(places.squaredDistance(reading, place));
    }
}
