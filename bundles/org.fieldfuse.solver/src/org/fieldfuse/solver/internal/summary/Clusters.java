package org.fieldfuse.solver.internal.summary;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;

/**
 * The map c(x) of Theorem 1: each point's nearest support point, in length-scales.
 *
 * @param squaredDistances ‖Λ⁻¹(x − c(x))‖² for each point
 */
record Clusters(int supportSize, int[] nearest, double[] squaredDistances) {
    /** Where the covariance has no length-scales the theorem does not apply, and all points count as one cluster. */
    static Clusters of(SupportSet support, Points points) {
        Clusters clusters = new Clusters(support.size(), new int[points.size()], new double[points.size()]);
        Points centres = support.gp().space().embed(support.points());
        support.gp().kernel().slopeBound(centres.dimension()).ifPresent(bound -> {
            double[] origin = centres.point(0);
            clusters.assign(centres.scaled(origin, bound.scales()),
                    support.gp().space().embed(points).scaled(origin, bound.scales()));
        });
        return clusters;
    }

    private void assign(Points centres, Points points) {
        double[] negated = new double[supportSize];
        for (int i = 0; i < nearest.length; i++) {
            Arrays.fill(negated, 0);
            for (int d = 0; d < centres.dimension(); d++) {
                double[] axis = centres.axes()[d];
                double x = points.get(i, d);
                for (int s = 0; s < negated.length; s++) {
                    negated[s] -= (axis[s] - x) * (axis[s] - x);
                }
            }
            nearest[i] = Vectors.argMax(negated);
            squaredDistances[i] = Math.abs(negated[nearest[i]]);
        }
    }

    /** The total weight of each support point's cluster. */
    long[] sizes(IntToLongFunction weight) {
        long[] sizes = new long[supportSize];
        for (int i = 0; i < nearest.length; i++) {
            sizes[nearest[i]] += weight.applyAsLong(i);
        }
        return sizes;
    }
}
