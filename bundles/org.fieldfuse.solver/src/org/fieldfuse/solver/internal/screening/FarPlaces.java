package org.fieldfuse.solver.internal.screening;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/** Finds the few readings that lie far from all others, in the plane of the map or along a further input. */
public final class FarPlaces {
    /** A place is far if it lies so many times as far from the middle as any of the others. */
    private static final double FAR = 5;
    /** A receiver with no fix writes 0, 0, so there a small gap is enough. */
    private static final double FAR_FOR_NO_FIX = 1.25;
    /** The others must have so many places. More far places than this are a second site. */
    private static final int PLACES = 8;
    private static final int SAMPLE = 2000;

    private FarPlaces() {
    }

    /** Their rows, rising. */
    public static int[] find(Space space, Points points) {
        int[] plane = space.isGeographic() ? space.shownInputs() : new int[0];
        Stream<int[]> others = IntStream.range(0, space.dimension()).filter(d -> Arrays.stream(plane)
                .noneMatch(angle -> angle == d)).mapToObj(d -> beyondGap(new Points(new double[][] {points.axes()[d]}),
                        isFlat(space, d) ? width(space, points) : 0, row -> false));
        return Stream.concat(others, space.isGeographic() ? Stream.of(onGlobe(space, points)) : Stream.empty())
                .flatMapToInt(Arrays::stream).distinct().sorted().toArray();
    }

    private static boolean isFlat(Space space, int input) {
        return !space.isGeographic() && !space.axes().get(input).isTime()
                && Arrays.stream(space.shownInputs()).anyMatch(shown -> shown == input);
    }

    /** A step aside from a straight transect is not far, so each input of a plane is judged by the wider one. */
    private static double width(Space space, Points points) {
        int[] sample = Sampling.scattered(points.size(), SAMPLE);
        return IntStream.range(0, space.dimension()).filter(d -> isFlat(space, d))
                .mapToDouble(d -> Spikes.spread(Vectors.select(points.axes()[d], sample)))
                .reduce((a, b) -> Math.max(a, b) > 100 * Math.min(a, b) && a * b > 0 ? 0 : Math.max(a, b)).orElse(0);
    }

    private static int[] onGlobe(Space space, Points points) {
        double[] lon = points.axes()[space.longitude()];
        double[] lat = points.axes()[space.latitude()];
        boolean hasZeroLines = IntStream.range(0, lon.length).anyMatch(i -> lon[i] == 0 != (lat[i] == 0));
        Space globe = new Space(List.of(space.axes().get(space.longitude()), space.axes().get(space.latitude())));
        return beyondGap(globe.measure(new Points(new double[][] {lon, lat}), new double[] {1, 1}), 0,
                row -> !hasZeroLines && lon[row] == 0 && lat[row] == 0);
    }

    private static int[] beyondGap(Points places, double leastRadius, IntPredicate hasNoFix) {
        Points sample = places.select(Sampling.scattered(places.size(), SAMPLE));
        double[] middle = Vectors.of(places.dimension(), d -> Vectors.median(sample.axes()[d]));
        double[] radii = Vectors.of(places.size(), i -> Math.sqrt(places.squaredDistance(i, middle)));
        double[] outer = outermost(radii);
        int[] far = new int[0];
        // From the outside in, so that a very far place does not hide a far one.
        for (int gap = 1; gap < outer.length - PLACES / 2 && gap <= PLACES; gap++) {
            double inside = Math.max(leastRadius, outer[gap]);
            double edge = outer[gap - 1];
            if (edge > FAR_FOR_NO_FIX * inside) {
                int[] beyond = IntStream.range(0, radii.length).filter(i -> radii[i] >= edge).toArray();
                boolean isFar = edge > FAR * inside || Arrays.stream(beyond).filter(i -> radii[i] == edge)
                        .allMatch(hasNoFix);
                far = isFar && 2 * beyond.length < radii.length ? beyond : far;
            }
        }
        return far;
    }

    /** The largest distinct radii, falling. */
    private static double[] outermost(double[] radii) {
        TreeSet<Double> largest = new TreeSet<>();
        double bar = -1;
        for (double radius : radii) {
            if (radius > bar && largest.add(radius) && largest.size() > 2 * PLACES) {
                largest.pollFirst();
                bar = largest.first();
            }
        }
        return largest.descendingSet().stream().mapToDouble(Double::doubleValue).toArray();
    }
}
