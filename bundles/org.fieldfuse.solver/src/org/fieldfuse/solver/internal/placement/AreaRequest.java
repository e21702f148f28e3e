package org.fieldfuse.solver.internal.placement;

import java.util.Arrays;
import java.util.Random;

import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.placement.PlacementRequest;

/**
 * A request in the solver's own types.
 *
 * @param shape the number of points along each input, or one number for all together
 * @param nearby where readings are taken in the area and its margin, which takes time to gather
 * @param moments for each time input, the moments in the area at which readings are taken; null for other inputs
 */
public record AreaRequest(GaussianProcess gp, Box area, int[] shape, double margin, Lazy<Points> nearby,
        double[][] moments, Random random) implements PlacementRequest {
    @Override
    public int size() {
        return Arrays.stream(shape).reduce(1, Math::multiplyExact);
    }

    @Override
    public double[] lower() {
        return area.lower().clone();
    }

    @Override
    public double[] upper() {
        return area.upper().clone();
    }

    @Override
    public double[][] readingPlaces() {
        return nearby.get().rows();
    }

    @Override
    public double covariance(double[] x, double[] y) {
        Points embedded = gp.space().embed(Points.of(x, y));
        return gp.kernel().value(embedded.point(0), embedded.point(1));
    }

    /** The area with its margin. */
    Box region() {
        return area.widened(margin);
    }

    /** A random sample of the nearby places. */
    Points sample(int count) {
        return nearby.get().select(Sampling.thin(nearby.get().indices(), count, random));
    }
}
