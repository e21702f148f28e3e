package org.example.formats;

import java.util.Arrays;

import org.fieldfuse.solver.placement.PlacementRequest;
import org.fieldfuse.solver.placement.SupportPlacement;

/** Support points at random places in their area. */
public final class RandomPlacement implements SupportPlacement {
    @Override
    public String id() {
        return "random";
    }

    @Override
    public double[][] place(PlacementRequest request) {
        double[] lower = request.lower();
        double[] upper = request.upper();
        double[][] points = new double[request.size()][lower.length];
        for (double[] point : points) {
            Arrays.setAll(point, input -> request.random().nextDouble(lower[input], upper[input]));
        }
        return points;
    }
}
