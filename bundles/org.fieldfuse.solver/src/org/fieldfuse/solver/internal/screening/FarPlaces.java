package org.fieldfuse.solver.internal.screening;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.score.Folds;

/** Finds the few readings that lie far from all others, in the plane of the map or along a further input. */
public final class FarPlaces {
    /** A place is far if it lies so many times as far from the middle as any of the others. */
    private static final double FAR = 5;
    /** A receiver with no fix writes 0, 0, so on the globe a small gap is enough for that. */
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
                        isFlat(space, d) ? width(space, points) : 0));
        return Stream.concat(others, space.isGeographic() ? Stream.of(onGlobe(space, points)) : Stream.empty())
                .flatMapToInt(Arrays::stream).distinct().sorted().toArray();
    }

    /** The rows at 0, 0, however many, if all others lie far from there. */
    public static int[] withoutFix(Space space, Points points) {
        int[] plane = space.shownInputs();
        if (plane[1] < 0 || Arrays.stream(plane).anyMatch(d -> space.axes().get(d).isTime())) {
            return new int[0];
        }
        double[] east = points.axes()[plane[0]];
        double[] north = points.axes()[plane[1]];
        int[] zeros = IntStream.range(0, east.length).filter(i -> east[i] == 0 && north[i] == 0).toArray();
        if (zeros.length == 0 || zeros.length + PLACES / 2 > east.length
                || IntStream.range(0, east.length).anyMatch(i -> east[i] == 0 != (north[i] == 0))) {
            return new int[0];
        }
        int[] rows = IntStream.concat(IntStream.of(zeros[0]), Arrays.stream(Folds.rest(zeros, east.length))).toArray();
        Points places = new Space(Arrays.stream(plane).mapToObj(space.axes()::get).toList())
                .measure(new Points(new double[][] {east, north}).select(rows), new double[] {1, 1});
        double[] radii = radii(places);
        Arrays.sort(radii, 1, radii.length);
        // A few other strays must not hide it.
        double others = radii[radii.length - 1 - Math.min(PLACES, radii.length / 100)];
        return radii[0] > (space.isGeographic() ? FAR_FOR_NO_FIX : FAR) * others ? zeros : new int[0];
    }

    /** The rows in which an input has a mark for a missing value, far beyond its other values. */
    public static int[] marked(Space space, Points points) {
        Box all = points.bounds();
        return IntStream.range(0, space.dimension()).flatMap(d -> DoubleStream.of(all.lower()[d], all.upper()[d])
                .filter(Codes::isMark).boxed().flatMapToInt(mark -> {
                    double[] axis = points.axes()[d];
                    DoubleSummaryStatistics rest = Arrays.stream(axis).filter(value -> value != mark)
                            .summaryStatistics();
                    double width = rest.getMax() - rest.getMin();
                    return IntStream.range(0, axis.length).filter(row -> axis[row] == mark && width > 0
                            && Math.abs(mark - rest.getAverage()) > FAR * width);
                })).distinct().sorted().toArray();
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
        Space globe = new Space(List.of(space.axes().get(space.longitude()), space.axes().get(space.latitude())));
        return beyondGap(globe.measure(new Points(new double[][] {lon, lat}), new double[] {1, 1}), 0);
    }

    /** From the middle. */
    private static double[] radii(Points places) {
        Points sample = places.select(Sampling.scattered(places.size(), SAMPLE));
        double[] middle = Vectors.of(places.dimension(), d -> Vectors.median(sample.axes()[d]));
        return Vectors.of(places.size(), i -> Math.sqrt(places.squaredDistance(i, middle)));
    }

    private static int[] beyondGap(Points places, double leastRadius) {
        double[] radii = radii(places);
        double[] outer = outermost(radii);
        int[] far = new int[0];
        // From the outside in, so that a very far place does not hide a far one.
        for (int gap = 1; gap < outer.length - PLACES / 2 && gap <= PLACES; gap++) {
            double inside = Math.max(leastRadius, outer[gap]);
            double edge = outer[gap - 1];
            if (edge > FAR * inside) {
                int[] beyond = IntStream.range(0, radii.length).filter(i -> radii[i] >= edge).toArray();
                far = 2 * beyond.length < radii.length ? beyond : far;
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
