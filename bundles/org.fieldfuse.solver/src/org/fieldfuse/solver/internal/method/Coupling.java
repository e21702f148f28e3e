package org.fieldfuse.solver.internal.method;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.BoxTree;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;

/**
 * How much two areas can tell of each other: the largest correlation between the boxes around their support sets. It is
 * 1 where these touch.
 */
public final class Coupling {
    /** For a covariance that does not fall with distance, this many support points of each area are compared. */
    private static final int PROBES = 12;
    private static final int SAMPLED_AREAS = 32;
    /** The automatic tolerance skips nothing stronger than it must, and never troubles with less than this. */
    private static final double NEGLIGIBLE = 1e-3;

    private final GaussianProcess gp;
    private final List<Points> supports;
    private final List<Box> boxes;
    private final BoxTree tree;

    public Coupling(GaussianProcess gp, List<Points> supports) {
        this.gp = gp;
        this.supports = supports;
        boxes = supports.stream().map(points -> gp.space().embed(points).bounds()).toList();
        tree = new BoxTree(boxes);
    }

    public double between(int a, int b) {
        double largest = nearest(boxes.get(a), boxes.get(b));
        if (!gp.kernel().decays()) {
            for (double[] x : probes(a)) {
                for (double[] y : probes(b)) {
                    largest = Math.max(largest, Math.abs(gp.correlation(x, y)));
                }
            }
        }
        return largest;
    }

    /** The areas whose coupling with this one is not below the tolerance, itself included. */
    public int[] coupledTo(int area, double tolerance) {
        if (gp.kernel().decays()) {
            return tree.matching(box -> nearest(boxes.get(area), box) >= tolerance);
        }
        return IntStream.range(0, boxes.size())
                .filter(other -> tolerance == 0 || other == area || between(area, other) >= tolerance).toArray();
    }

    /**
     * About {@code count} of the areas that pass a test: those that are most coupled with this one, in order. The
     * search starts at a tolerance, and widens from there, so that an area in a gap hears from the gap's edges. Of
     * equally coupled areas it takes up to twice the count, the nearest in the middle first.
     */
    int[] closest(int area, IntPredicate wanted, int count, double start) {
        double tolerance = Math.min(0.99, start);
        int[] found = Arrays.stream(coupledTo(area, tolerance)).filter(wanted).toArray();
        while (found.length < count && tolerance > NEGLIGIBLE) {
            tolerance = Math.max(NEGLIGIBLE, tolerance * tolerance);
            found = Arrays.stream(coupledTo(area, tolerance)).filter(wanted).toArray();
        }
        if (found.length <= count) {
            return found;
        }
        // Single precision keeps the equal couplings of a grid equal, so that no side is favoured.
        double[] couplings = Arrays.stream(found).mapToDouble(other -> (float) between(area, other)).toArray();
        double weakest = Arrays.stream(couplings).sorted().toArray()[found.length - count];
        int[] near = found;
        return IntStream.range(0, near.length).filter(i -> couplings[i] >= weakest).boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> -couplings[i]).thenComparingDouble(
                        i -> -(float) gp.correlation(boxes.get(area).centre(), boxes.get(near[i]).centre())))
                .limit(2L * count).mapToInt(i -> near[i])
                .sorted().toArray();
    }

    /** The tolerance that leaves a typical area about {@code sources} others; zero if there are no more than that. */
    public double toleranceFor(int sources) {
        int areas = boxes.size();
        if (areas <= sources + 1) {
            return 0;
        }
        int[] sample = Sampling.choose(areas, SAMPLED_AREAS, new Random(areas));
        double[] couplings = Arrays.stream(sample).boxed()
                .flatMapToDouble(a -> IntStream.range(0, areas).mapToDouble(b -> between(a, b))).sorted().toArray();
        double last = couplings[couplings.length - sample.length * (sources + 1)];
        // Rounded down a little, so that rounding cannot decide for the many equal couplings of a grid.
        return Math.max(NEGLIGIBLE, Numbers.round(last * 0.999, 4));
    }

    private double nearest(Box a, Box b) {
        if (a.touches(b)) {
            return 1;
        }
        double[] y = b.clamp(a.clamp(b.centre()));
        return Math.abs(gp.correlation(a.clamp(y), y));
    }

    private List<double[]> probes(int area) {
        Points all = supports.get(area);
        return List.of(gp.space().embed(all.select(Sampling.choose(all.size(), PROBES, new Random(area)))).rows());
    }
}
