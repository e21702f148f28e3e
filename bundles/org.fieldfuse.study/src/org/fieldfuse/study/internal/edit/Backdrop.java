package org.fieldfuse.study.internal.edit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

import org.fieldfuse.io.internal.write.Lattice;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.Targets;

/**
 * What lies under the design in a window of a slice: values on a raster, or at single readings.
 *
 * @param cells by row from the top, then by column; NaN where there is nothing. Empty if there are dots
 * @param dots across, up and value for each reading, if there are few enough
 */
public record Backdrop(Box window, int columns, int rows, double[] cells, double[][] dots, double lowest,
        double highest) {
    private static final int MOST_DOTS = 2000;

    private static final int CHUNK = 1024;

    /** Where a value lies between the lowest and the highest, from 0 to 1. */
    public double position(double value) {
        return highest > lowest ? (value - lowest) / (highest - lowest) : 0.5;
    }

    /** The cell at a place, or NaN. */
    public double at(double across, double up) {
        int column = (int) Math.floor((across - window.lower()[0]) / window.width(0) * columns);
        int row = (int) Math.floor((window.upper()[1] - up) / window.width(1) * rows);
        return column < 0 || column >= columns || row < 0 || row >= rows ? Double.NaN : cells[row * columns + column];
    }

    /** The readings near a slice. Those on a lattice fill its cells; others are averaged in cells of a few pixels. */
    public static Backdrop readings(Dataset data, Slice slice, Box window, int columns, int rows) {
        Readings all = data.readings();
        Points points = all.points();
        int[] near = slice.near(data);
        DoubleSummaryStatistics range = Arrays.stream(all.values()).summaryStatistics();
        double[] across = Vectors.select(points.axes()[slice.x()], near);
        double[] up = slice.y() < 0 ? new double[near.length] : Vectors.select(points.axes()[slice.y()], near);
        double[] values = Vectors.select(all.values(), near);
        Lattice lattice = slice.y() < 0 ? null : Lattice.of(new Points(new double[][] {across, up}))
                .filter(found -> found.size() <= 3L * across.length && across.length > 3).orElse(null);
        int[] visible = IntStream.range(0, near.length).filter(i -> window.contains(new double[] {across[i], up[i]}))
                .toArray();
        if (lattice == null && visible.length <= MOST_DOTS) {
            return new Backdrop(window, 0, 0, new double[0], new Points(new double[][] {across, up, values})
                    .select(visible)
                    .axes(), range.getMin(), range.getMax());
        }
        double[] cells = lattice != null ? sample(lattice, lattice.spread(values), window, columns, rows)
                : average(new Points(new double[][] {across, up, values}).select(visible), window, columns / 3,
                        rows / 3);
        int shrink = lattice != null ? 1 : 3;
        return new Backdrop(window, columns / shrink, rows / shrink, cells, new double[3][0], range.getMin(),
                range.getMax());
    }

    /** The share of the prior variance that each area's support set leaves unexplained in that area. */
    public static Backdrop unexplained(ResolvedDesign resolved, Slice slice, Box window, int columns, int rows) {
        double[][] centres = Targets.cellCentres(window, new int[] {columns, rows});
        Points points = Points.of(slice.through().length, IntStream.range(0, columns * rows)
                .mapToObj(i -> slice.point(centres[0][i % columns], centres[1][rows - 1 - i / columns])).toList());
        int[][] members = resolved.partition().members(points);
        double[] cells = Vectors.of(points.size(), i -> Double.NaN);
        resolved.gp().engine().workers().forEach(members.length, area -> {
            int[] inside = Arrays.stream(members[area])
                    .filter(i -> resolved.partition().area(area).contains(points.point(i)))
                    .toArray();
            SupportSet support = new SupportSet(resolved.gp(), resolved.supports().get(area));
            int next = 0;
            for (Points chunk : points.select(inside).chunks(CHUNK)) {
                double[] prior = resolved.gp().variances(chunk);
                double[] left = support.unexplained(chunk);
                for (int i = 0; i < left.length; i++) {
                    cells[inside[next++]] = prior[i] > 0 ? left[i] / prior[i] : 0;
                }
            }
        });
        return new Backdrop(window, columns, rows, cells, new double[3][0], 0,
                Math.max(1e-6, Arrays.stream(cells).filter(Double::isFinite).max().orElse(1)));
    }

    private static double[] sample(Lattice lattice, double[] values, Box window, int columns, int rows) {
        double[][] centres = Targets.cellCentres(window, new int[] {columns, rows});
        int[] across = Arrays.stream(centres[0]).mapToInt(value -> lattice.indexAt(0, value)).toArray();
        int[] up = Arrays.stream(centres[1]).mapToInt(value -> lattice.indexAt(1, value)).toArray();
        return Vectors.of(columns * rows, i -> {
            int column = across[i % columns];
            int row = up[rows - 1 - i / columns];
            return column < 0 || row < 0 ? Double.NaN : values[row * lattice.levels()[0].length + column];
        });
    }

    private static double[] average(Points readings, Box window, int columns, int rows) {
        double[] sums = new double[columns * rows];
        int[] counts = new int[sums.length];
        for (int i = 0; i < readings.size() && sums.length > 0; i++) {
            int column = (int) ((readings.get(i, 0) - window.lower()[0]) / window.width(0) * columns);
            int row = (int) ((window.upper()[1] - readings.get(i, 1)) / window.width(1) * rows);
            int cell = Math.min(rows - 1, row) * columns + Math.min(columns - 1, column);
            sums[cell] += readings.get(i, 2);
            counts[cell]++;
        }
        return Vectors.of(sums.length, i -> sums[i] / counts[i]);
    }
}
