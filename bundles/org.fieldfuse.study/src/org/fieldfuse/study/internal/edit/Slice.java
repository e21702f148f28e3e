package org.fieldfuse.study.internal.edit;

import java.util.Arrays;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.data.Dataset;

/**
 * A plane through the domain.
 *
 * @param x the input across the page
 * @param y the input up the page, or -1 if there is one input only
 * @param through a point that gives the values of the other inputs
 */
public record Slice(int x, int y, double[] through) {
    /** Along an input that is not shown, readings within this share of the domain of the nearest are in the slice. */
    private static final double SLAB = 1.0 / 200;

    /** Through the first reading, so that it shows some. */
    public static Slice of(Dataset data) {
        int[] shown = data.space().shownInputs();
        return new Slice(shown[0], shown[1], data.readings().points().point(0));
    }

    /** The rows of the readings that lie in the slice, or else nearest to it. */
    public int[] near(Dataset data) {
        int[] near = data.readings().points().indices();
        for (int d = 0; d < through.length; d++) {
            double[] axis = data.readings().points().axes()[d];
            double at = through[d];
            if (!shows(d)) {
                double reach = Arrays.stream(near).mapToDouble(i -> Math.abs(axis[i] - at)).min().orElse(0)
                        + SLAB * data.domain().width(d);
                near = Arrays.stream(near).filter(i -> Math.abs(axis[i] - at) <= reach).toArray();
            }
        }
        return near;
    }

    /** Some points as the plane shows them. */
    public Points flatten(Points points) {
        return new Points(new double[][] {points.axes()[x], y < 0 ? new double[points.size()] : points.axes()[y]});
    }

    public boolean shows(int input) {
        return input == x || input == y;
    }

    /** The point of the domain at a place of the plane. */
    public double[] point(double across, double up) {
        return Vectors.of(through.length, d -> d == x ? across : d == y ? up : through[d]);
    }

    public double up(double[] point) {
        return y < 0 ? 0 : point[y];
    }

    /** A box as the plane shows it. A single input gets a band from -1 to 1. */
    public Box flatten(Box box) {
        return new Box(new double[] {box.lower()[x], y < 0 ? -1 : box.lower()[y]},
                new double[] {box.upper()[x], y < 0 ? 1 : box.upper()[y]});
    }

    /** The areas that the plane cuts. On a border between two it is in the upper one. */
    public int[] areas(Partition partition) {
        Box all = partition.bounds();
        return IntStream.range(0, partition.size()).filter(area -> IntStream.range(0, through.length)
                .allMatch(d -> shows(d)
                || through[d] >= partition.area(area).lower()[d] && (through[d] < partition.area(area).upper()[d]
                        || through[d] == all.upper()[d] && through[d] == partition.area(area).upper()[d]))).toArray();
    }
}
