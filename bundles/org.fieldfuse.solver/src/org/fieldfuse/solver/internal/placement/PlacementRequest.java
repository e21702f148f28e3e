package org.fieldfuse.solver.internal.placement;

import java.util.Arrays;
import java.util.Random;

import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;

/**
 * What a placement is asked for.
 *
 * @param shape the number of points along each input, or one number for all together
 * @param margin how far beyond the area points may lie, as a share of its width
 * @param nearby where readings are taken in the area and its margin
 * @param moments for each time input, the moments in the area at which readings are taken; null for other inputs
 */
public record PlacementRequest(GaussianProcess gp, Box area, int[] shape, double margin, Points nearby,
        double[][] moments, Random random) {
    public int size() {
        return Arrays.stream(shape).reduce(1, Math::multiplyExact);
    }

    /** The area with its margin. */
    Box region() {
        return area.widened(margin);
    }

    /** A random sample of the nearby places. */
    Points sample(int count) {
        return nearby.select(Sampling.thin(nearby.indices(), count, random));
    }
}
