package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.screening.Stations;

/** Finds a depth, a height or a pressure that places the readings of a table. */
final class VerticalColumns {
    private static final Pattern NAME = Pattern.compile("(?i)(depth|dep[sf]m|height|alt|altitude|z)([ "
            + "_.(\\[]+(m|cm|km|ft|agl|asl|msl|below.*|above.*)\\W*)?");
    private static final Pattern PRESSURE = Pattern.compile("(?i)(pres|press|pressure|pr[ds]?m)([ "
            + "_.(\\[]+(db|dbar|hpa|mb|mbar|pa|kpa|adjusted)\\W*)?");
    /** The weather moves a pressure by less than this share, and a dive or an ascent by more. */
    private static final double WEATHER = 0.3;
    private static final int ROWS = 100_000;
    private static final int PROBES = 500;

    private VerticalColumns() {
    }

    /** The first of some columns that has such a name, and varies. */
    static Optional<String> among(List<Column> columns, DataFile file, ReadOptions options) {
        return Stream.of(NAME, PRESSURE).flatMap(pattern -> columns.stream().map(Column::name)
                .filter(pattern.asMatchPredicate())).filter(name -> {
            Table table = read(file, List.of(name), options);
            DoubleSummaryStatistics range = Arrays.stream(table.numbers()[0]).summaryStatistics();
            // An input with gaps would cost readings.
            return table.missing() == 0 && range.getMax() - range.getMin() > (PRESSURE.matcher(name).matches()
                    ? WEATHER * Math.abs(range.getMax()) : 0);
        }).findFirst();
    }

    /** Whether a column is much the same at neighbouring places, as the depth of a sea bed is. */
    static boolean couldBeMapped(String column, List<String> inputs, DataFile file, ReadOptions options) {
        double[][] cells = read(file, Stream.concat(inputs.stream(), Stream.of(column)).toList(), options).numbers();
        Points places = new Points(Arrays.copyOf(cells, inputs.size()));
        double[] own = cells[inputs.size()];
        if (own.length < 2 || separates(column, inputs, file, options)) {
            return false;
        }
        Points scaled = places.scaled(new double[inputs.size()], places.bounds().units());
        PointTree tree = new PointTree(scaled);
        return Arrays.stream(Sampling.scattered(own.length, PROBES)).mapToDouble(row -> Math.pow(own[row] - own[tree
                .nearest(scaled.point(row), 1, other -> other != row)[0]], 2)).average().orElseThrow()
                < Vectors.variance(own);
    }

    /** Whether readings that agree in all inputs commonly differ in a column, as those of a cast do in depth. */
    static boolean separates(String column, List<String> inputs, DataFile file, ReadOptions options) {
        Points points = new Points(read(file, Stream.concat(inputs.stream(), Stream.of(column)).toList(), options)
                .numbers());
        int places = Stations.alike(points, IntStream.range(0, inputs.size()).toArray(), points.size() / 2).length;
        return places > 0 && Stations.alike(points, 2 * places - 1)
                .length == 0;
    }

    private static Table read(DataFile file, List<String> columns, ReadOptions options) {
        return Table.read(List.of(file), new Query(columns, columns.size(), null, List.of(), ROWS), options, () -> { });
    }
}
