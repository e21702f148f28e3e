package org.fieldfuse.solver.internal.planning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;

/**
 * The variance that readings leave at a distance from them, where others lie as far on the other side. Distances are
 * in a plane that is stretched so that the covariance is the same in both directions, and areas are kept.
 */
final class Profile {
    private static final int LEVELS = 48;
    private static final int SIDE = 10;
    private static final double SHORTEST = 1e-4;
    private static final int TABLE = 1024;

    private final double[] stretch;
    private final double[] distances;
    private final double[] variances;

    /** The readings lie on lines, one in each {@code spacing}; or for NaN on a square lattice. */
    Profile(GaussianProcess gp, Region region, double spacing) {
        Box box = region.box();
        double[] reach = region.place(gp.reach(region.domain()));
        double[] units = region.units();
        double unit = Math.sqrt(units[0] * reach[0] * units[1] * reach[1]);
        stretch = Vectors.of(2, d -> unit / reach[d]);
        double longest = Math.min(Math.hypot(box.width(0) * stretch[0], box.width(1) * stretch[1]), 2
                * Math.max(units[0] * box.width(0), units[1] * box.width(1)));
        distances = Vectors.of(LEVELS, i -> longest * Math.pow(SHORTEST, 1 - i / (LEVELS - 1.0)));
        variances = Arrays.stream(distances).map(distance -> between(gp, region, distance, spacing)).toArray();
        IntStream.range(1, LEVELS).forEach(i -> variances[i] = Math.max(variances[i], variances[i - 1]));
    }

    /** What each coordinate is multiplied by. */
    double[] stretch() {
        return stretch;
    }

    double at(double distance) {
        int found = Arrays.binarySearch(distances, distance);
        int above = Math.min(LEVELS - 1, found >= 0 ? found : -found - 1);
        return above == 0 ? variances[0] : variances[above - 1] + (variances[above] - variances[above - 1])
                * Math.min(1, (distance - distances[above - 1]) / (distances[above] - distances[above - 1]));
    }

    /** At equal steps from 0 to a distance. */
    double[] table(double longest) {
        return Vectors.of(TABLE + 1, i -> at(longest * i / TABLE));
    }

    private double between(GaussianProcess gp, Region region, double distance, double spacing) {
        double[] centre = region.box().centre();
        // Far from a line, only readings that are some way apart tell different things, and each stands for several.
        double step = Double.isNaN(spacing) ? Math.sqrt(2) * distance : Math.max(spacing, distance / 3);
        double side = Double.isNaN(spacing) ? step / 2 : distance;
        int count = Double.isNaN(spacing) ? 2 : SIDE;
        double offset = Double.isNaN(spacing) ? 0.5 : 0.25;
        List<double[]> places = IntStream.range(0, 2 * count).mapToObj(i -> new double[] {
            centre[0] + (i / 2 - count / 2 + offset) * step / stretch[0], centre[1] + (i % 2 == 0 ? side : -side)
                    / stretch[1]}).toList();
        double averaged = Double.isNaN(spacing) ? 0 : gp.noise() * (spacing / step - 1);
        Readings readings = new Readings(region.points(places), new double[places.size()], Vectors.of(places.size(),
                i -> averaged));
        Points target = region.points(List.of(centre));
        double signal = gp.signalVariance(target);
        double[] weights = Cholesky.of(gp.covariance(readings), signal, 0).whiten(gp.covariance(readings.points(),
                target).data());
        return Math.max(0, signal - Vectors.dot(weights, weights));
    }
}
