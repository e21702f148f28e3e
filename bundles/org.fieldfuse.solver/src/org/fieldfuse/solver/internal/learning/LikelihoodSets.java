package org.fieldfuse.solver.internal.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Neighbourhoods;
import org.fieldfuse.solver.internal.geometry.Points;

/**
 * Chooses the sets of readings whose exact likelihoods stand in for that of all readings. A set is the nearest
 * neighbours of a place, among all readings, or an evenly spread quarter of them, or a sixteenth, and so on until one
 * set spans the domain. So every scale from the spacing to the extent is seen, at a cost that does not grow with the
 * data, and ground counts by its size and not by how often it was read.
 */
final class LikelihoodSets {
    /** Up to this many readings form one set, and the likelihood is exact. */
    static final int EXACT_LIMIT = 800;
    private static final int SET_SIZE = 200;
    /** How many sets the finest level that matters gets. Each further level gets half as many, down to a least. */
    private static final int FINEST_SETS = 16;
    private static final int LEAST_SETS = 3;
    /** A level is dense if its readings lie closer together than this share of the way to a typical target. */
    private static final double DENSE = 0.1;
    private static final int DENSE_SETS = 2;
    private static final int PROBES = 100;

    private LikelihoodSets() {
    }

    /** The {@code targets} are typical of a map's. There are about 30 sets for each unit of {@code effort}. */
    static List<int[]> choose(Neighbourhoods near, Points targets, int effort, long seed) {
        if (near.size(0) <= EXACT_LIMIT) {
            return List.of(near.places().indices());
        }
        double[] ways = near.distances(targets);
        Random random = Sampling.stream(seed, "likelihood", 0);
        List<int[]> sets = new ArrayList<>();
        int wanted = FINEST_SETS;
        for (int level = 0; near.size(level) > 2 * SET_SIZE; level++) {
            int size = near.size(level);
            boolean isDense = spacing(near, level, random) < DENSE * ways[ways.length / 2];
            int count = Math.min(effort * (isDense ? DENSE_SETS : wanted), size / SET_SIZE);
            wanted = isDense ? wanted : Math.max(LEAST_SETS, wanted / 2);
            BitSet taken = new BitSet();
            for (int rank : Sampling.choose(Math.min(size, 2 * count), count, random)) {
                int[] set = near.nearest(level, near.places().point(near.reading(rank)), SET_SIZE, i -> !taken.get(i));
                Arrays.stream(set).forEach(taken::set);
                sets.add(Arrays.stream(set).sorted().toArray());
            }
        }
        sets.add(IntStream.range(0, 3 * SET_SIZE / 2).map(near::reading).sorted().toArray());
        return sets;
    }

    /** The median distance from a reading of a level to the next. */
    private static double spacing(Neighbourhoods near, int level, Random random) {
        return random.ints(PROBES, 0, near.size(level)).map(near::reading).mapToDouble(reading -> {
            double[] place = near.places().point(reading);
            return near.distance(near.nearest(level, place, 1, other -> other != reading)[0], place);
        }).sorted().toArray()[PROBES / 2];
    }
}
