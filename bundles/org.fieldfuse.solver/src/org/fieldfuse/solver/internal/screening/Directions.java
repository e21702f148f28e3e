package org.fieldfuse.solver.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.parallel.Workers;

/**
 * Compass directions, with whole turns added so that they run on smoothly across north.
 *
 * @param torn the share of neighbours that still differ by over half a turn, as they must around the eye of a vortex
 * @param jumping the share that differed by over three quarters of a turn as they were read
 * @param opposed the share that point more than a quarter turn apart
 */
public record Directions(double[] values, double torn, double jumping, double opposed) {
    private static final int NEIGHBOURS = 6;
    /** So few tears come from stray readings, and following the field would only spread their errors. */
    private static final double STRAY = 0.002;

    /** The direction that is the same as one, and lies nearest to another. A whole circle is one {@code turn}. */
    public static double turned(double direction, double towards, double turn) {
        return direction - turn * Math.rint((direction - towards) / turn);
    }

    /** The circle is cut opposite the mean direction, unless following the field from place to place tears it less. */
    public static Directions unwound(Points places, double[] read, double turn, Workers workers) {
        double radius = turn / (2 * Math.PI);
        double mean = radius * Math.atan2(Arrays.stream(read).map(value -> Math.sin(value / radius)).sum(),
                Arrays.stream(read).map(value -> Math.cos(value / radius)).sum());
        double[] cut = Vectors.of(read.length, i -> turned(read[i], mean, turn));
        PointTree tree = new PointTree(places);
        List<int[]> near = workers.map(read.length,
                i -> tree.nearest(places.point(i), NEIGHBOURS, other -> other != i));
        double jumping = differing(read, near, 0.75 * turn);
        double opposed = differing(read, near, 0.25 * turn) - jumping;
        Directions plain = new Directions(cut, differing(cut, near, turn / 2), jumping, opposed);
        if (plain.torn <= STRAY) {
            return plain;
        }
        double[] along = follow(cut, near, turn);
        Directions followed = new Directions(along, differing(along, near, turn / 2), jumping, opposed);
        return followed.torn < plain.torn / 2 ? followed : plain;
    }

    /** Whether no single field of angles fits them. */
    public boolean isTorn() {
        return torn > 2 * STRAY;
    }

    /** Whether the values make far more sense as directions than as plain numbers. */
    public boolean mendsJumps() {
        return jumping > 2 * STRAY && (torn < jumping / 4 || opposed < jumping);
    }

    private static double differing(double[] values, List<int[]> near, double gap) {
        return IntStream.range(0, values.length).mapToLong(i -> Arrays.stream(near.get(i))
                .filter(other -> Math.abs(values[other] - values[i]) > gap).count()).sum()
                / (double) (NEIGHBOURS * values.length);
    }

    /** Along a minimum spanning tree of the turns between neighbours, so that doubtful steps are taken last. */
    private static double[] follow(double[] cut, List<int[]> near, double turn) {
        List<List<Integer>> linked = Stream.<List<Integer>>generate(ArrayList::new).limit(cut.length).toList();
        IntStream.range(0, cut.length).forEach(i -> Arrays.stream(near.get(i)).forEach(other -> {
            linked.get(i).add(other);
            linked.get(other).add(i);
        }));
        double[] values = cut.clone();
        BitSet reached = new BitSet();
        PriorityQueue<int[]> steps = new PriorityQueue<>(Comparator.comparingDouble(
                step -> Math.abs(turned(cut[step[1]] - cut[step[0]], 0, turn))));
        for (int first = 0; first < cut.length; first = reached.nextClearBit(first)) {
            steps.add(new int[] {first, first});
            while (!steps.isEmpty()) {
                int[] step = steps.poll();
                int to = step[1];
                if (!reached.get(to)) {
                    reached.set(to);
                    values[to] = turned(cut[to], values[step[0]], turn);
                    linked.get(to).stream().filter(next -> !reached.get(next))
                            .forEach(next -> steps.add(new int[] {to, next}));
                }
            }
        }
        return values;
    }
}
