package org.fieldfuse.solver.internal.geometry;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.parallel.Workers;

/** The areas of a domain: boxes that do not overlap, and need not fill it. */
public final class Partition implements Serializable {
    private static final long serialVersionUID = 1L;
    /** A point this close to a border, as a share of the area's width, is on it, whatever rounding did. */
    private static final double ON_BORDER = 1e-9;
    private static final int CHUNK = 8192;

    private final List<Box> areas;
    private final BoxTree tree;
    private final double[] nudge;

    public Partition(List<Box> areas) {
        this.areas = List.copyOf(areas);
        this.tree = new BoxTree(this.areas);
        this.nudge = Vectors.of(tree.bounds().dimension(),
                d -> ON_BORDER * areas.stream().mapToDouble(area -> area.width(d)).min().orElseThrow());
    }

    /** Equal cells, numbered with the first input fastest. */
    public static Partition grid(Box domain, int... counts) {
        Points cells = Points.lattice(Arrays.stream(counts).mapToObj(n -> Vectors.of(n, i -> i))
                .toArray(double[][]::new));
        return new Partition(IntStream.range(0, cells.size()).mapToObj(cell -> new Box(
                Vectors.of(counts.length, d -> domain.tick(d, (int) cells.get(cell, d), counts[d])),
                Vectors.of(counts.length, d -> domain.tick(d, (int) cells.get(cell, d) + 1, counts[d])))).toList());
    }

    public int size() {
        return areas.size();
    }

    public Box area(int index) {
        return areas.get(index);
    }

    public List<Box> areas() {
        return areas;
    }

    public Box bounds() {
        return tree.bounds();
    }

    /** The area that holds a point, or else the nearest. A shared border belongs to the area above it. */
    public int locate(double[] point) {
        double[] inside = new double[point.length];
        for (int d = 0; d < inside.length; d++) {
            inside[d] = Math.nextUp(point[d] + nudge[d]);
        }
        return tree.nearest(inside);
    }

    public int[] locate(Points points) {
        return IntStream.range(0, points.size()).map(i -> locate(points.point(i))).toArray();
    }

    /** For each area, the indices of its points. */
    public int[][] members(Points points) {
        return Sampling.group(locate(points), size());
    }

    /** The same, found in parallel. */
    public int[][] members(Points points, Workers workers) {
        int[] areaOf = new int[points.size()];
        workers.forEach((areaOf.length + CHUNK - 1) / CHUNK, chunk -> {
            for (int i = chunk * CHUNK; i < Math.min(areaOf.length, (chunk + 1) * CHUNK); i++) {
                areaOf[i] = locate(points.point(i));
            }
        });
        return Sampling.group(areaOf, size());
    }

    /** The areas that touch a box, in order. */
    public int[] touching(Box box) {
        return tree.matching(box::touches);
    }

    /** "25x15" if the areas form a grid, or else their number. */
    public String describe() {
        long[] counts = IntStream.range(0, nudge.length)
                .mapToLong(d -> areas.stream().mapToDouble(area -> area.lower()[d]).distinct().count()).toArray();
        return Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b) != size() ? String.valueOf(size())
                : Arrays.stream(counts).mapToObj(String::valueOf).collect(Collectors.joining("x"));
    }
}
