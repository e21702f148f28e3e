package org.fieldfuse.spark.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.study.internal.map.MapFrame;

/** A few of some points that give the same domain as all do, and the same slices of a grid. */
final class Outline {
    /** More than a map can have slices. */
    private static final int LEVELS = MapFrame.MOST_LEVELS + 1;
    private static final int DEGREES = (int) Space.FULL_CIRCLE;

    private Outline() {
    }

    static Points of(Points points, Space space) {
        BitSet kept = new BitSet();
        for (int d = 0; d < points.dimension() && points.size() > 0; d++) {
            double[] axis = points.axes()[d];
            keepEnds(axis, 1, kept);
            Set<Double> levels = new HashSet<>();
            boolean isShown = d == space.shownInputs()[0] || d == space.shownInputs()[1];
            for (int i = 0; i < axis.length && !isShown && levels.size() < LEVELS; i++) {
                if ((i == 0 || axis[i] != axis[i - 1]) && levels.add(axis[i])) {
                    kept.set(i);
                }
            }
        }
        if (space.isGeographic()) {
            // The ends of each degree show every gap between degrees, at the widest of which the globe is cut.
            keepEnds(points.axes()[space.longitude()], DEGREES, kept);
        }
        return points.select(kept.stream().toArray());
    }

    /**
     * The points that decide the domain. Those of an outline leave gaps of up to a degree that the readings do not
     * have, so longitudes that go all round are filled in, and keep the cut that their files have.
     */
    static Points forDomain(Points outline, Space space) {
        Box plain = outline.bounds();
        int longitude = space.longitude();
        if (longitude < 0 || space.bounds(outline).width(longitude) < DEGREES - 1 || plain.width(longitude) > DEGREES) {
            return outline;
        }
        double gap = Math.max(DEGREES - plain.width(longitude), 1e-3);
        double[] steps = plain.levels(longitude, (int) (DEGREES / gap) + 2);
        return outline.plus(Points.lattice(IntStream.range(0, space.dimension())
                .mapToObj(d -> d == longitude ? steps : new double[] {outline.get(0, d)}).toArray(double[][]::new)));
    }

    /** The least and the greatest among the values whose whole parts are the same, but for multiples of a period. */
    private static void keepEnds(double[] values, int period, BitSet kept) {
        int[] least = new int[period];
        int[] most = new int[period];
        Arrays.fill(least, -1);
        for (int i = 0; i < values.length; i++) {
            int bin = period == 1 ? 0 : Math.floorMod((long) Math.floor(values[i]), period);
            most[bin] = least[bin] < 0 || values[i] > values[most[bin]] ? i : most[bin];
            least[bin] = least[bin] < 0 || values[i] < values[least[bin]] ? i : least[bin];
        }
        IntStream.range(0, period).filter(bin -> least[bin] >= 0).forEach(bin -> {
            kept.set(least[bin]);
            kept.set(most[bin]);
        });
    }
}
