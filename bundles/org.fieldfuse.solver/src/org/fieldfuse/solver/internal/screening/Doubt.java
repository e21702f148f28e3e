package org.fieldfuse.solver.internal.screening;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * The variance that lone extreme readings leave in a map that is made without them. Each may be a fault or a narrow
 * peak, so half its squared error is added at its place, and that fades within the distance to its third neighbour.
 *
 * @param units for each input, the length that counts as one in the widths
 */
public record Doubt(Points places, double[] units, double[] heights, double[] squaredWidths) implements Serializable {
    private static final int NEIGHBOUR = 3;
    /** So many of the nearest have a say at a target. */
    private static final int NEAREST = 3;

    static Doubt of(Points all, double[] units, LocalKriging kriging, List<Screening.Contradiction> lone) {
        int[] rows = lone.stream().mapToInt(each -> each.rows()[0]).toArray();
        return new Doubt(all.select(rows), units, lone.stream().mapToDouble(each -> each.error() * each.error() / 2)
                .toArray(), Vectors.of(rows.length, i -> kriging.places().squaredDistance(kriging.neighbours(rows[i],
                        other -> true)[NEIGHBOUR - 1], kriging.places().point(rows[i]))));
    }

    /** What to add to the variance at each target. */
    public double[] at(Space space, Points targets) {
        Points own = space.measure(places, units);
        PointTree tree = new PointTree(own);
        Points measured = space.measure(targets, units);
        return Vectors.of(targets.size(), t -> {
            double[] place = measured.point(t);
            // Readings at the very same place show that there is no peak.
            return Arrays.stream(tree.nearest(place, NEAREST)).filter(i -> squaredWidths[i] > 0)
                    .mapToDouble(i -> heights[i] * Math.exp(-2 * own.squaredDistance(i, place) / squaredWidths[i]))
                    .sum();
        });
    }
}
