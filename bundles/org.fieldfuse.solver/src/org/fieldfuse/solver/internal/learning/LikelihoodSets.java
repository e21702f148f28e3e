package org.fieldfuse.solver.internal.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;

/**
 * Chooses the sets of readings whose exact likelihoods stand in for that of all readings. A set is the nearest
 * neighbours of a random reading, among all readings, or a quarter of them, or a sixteenth, and so on until one set
 * spans the domain. So every scale from the spacing to the extent is seen, at a cost that does not grow with the data.
 */
final class LikelihoodSets {
    /** Up to this many readings form one set, and the likelihood is exact. */
    static final int EXACT_LIMIT = 800;
    private static final int SET_SIZE = 200;
    private static final int THINNING = 4;
    private static final int FINEST_SETS = 48;
    private static final int LEAST_SETS = 6;

    private LikelihoodSets() {
    }

    /** Neighbours are judged in multiples of {@code units}. */
    static List<int[]> choose(Points points, double[] units, long seed) {
        int n = points.size();
        if (n <= EXACT_LIMIT) {
            return List.of(points.indices());
        }
        Random random = Sampling.stream(seed, "likelihood", 0);
        Points scaled = points.scaled(points.point(0), units);
        List<int[]> sets = new ArrayList<>();
        int wanted = FINEST_SETS;
        for (int size = n; true; size /= THINNING, wanted = Math.max(LEAST_SETS, wanted / 2)) {
            int count = Math.min(wanted, n / SET_SIZE);
            // A thinned sample is used up once its sets could cover it; then a fresh one is drawn.
            int perSample = Math.max(1, size / SET_SIZE);
            for (int done = 0; done < count; done += perSample) {
                int[] sample = Sampling.choose(n, Math.max(size, SET_SIZE), random);
                Points thinned = scaled.select(sample);
                PointTree tree = new PointTree(thinned);
                for (int centre = 0; centre < Math.min(perSample, count - done); centre++) {
                    int[] near = tree.nearest(thinned.point(centre), SET_SIZE);
                    Arrays.stream(near).forEach(tree::remove);
                    sets.add(Arrays.stream(near).map(i -> sample[i]).sorted().toArray());
                }
            }
            if (size <= 2 * SET_SIZE) {
                return sets;
            }
        }
    }
}
