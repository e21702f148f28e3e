package org.fieldfuse.study.internal.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.crs.Reprojection;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Georeference;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.io.internal.write.Lattice;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.screening.Codes;

/** A grid of one covariate. A point takes the value of the cell that it lies in. */
final class CovariateRaster {
    private final Space space;
    private final Reprojection reprojection;
    /** The input that the grid has in degrees east, or -1. */
    private final int longitude;
    /** The study's inputs that the grid spans, in the order of its lattice. */
    private final int[] inputs;
    private final Lattice lattice;
    private final CovariateColumn cells;

    CovariateRaster(String name, Path path, MapPlane readings, double[] missing, Engine engine) {
        space = readings.space();
        DataFile opened = OfferedFile.open(path, ReadOptions.NONE);
        MapPlane own = readings.system() == null ? readings : readings.of(opened);
        reprojection = readings.to(own, "the readings, for the covariate " + name + ",");
        longitude = own.space().longitude();
        DataFile file = opened.isGrid() ? opened : readings.view(opened, readings.placing(opened).filter(plane ->
                readings.system() != null), Reprojection.NONE);
        Column value = valueOf(file, name);
        Map<Integer, String> coordinates = coordinates(file, value);
        inputs = coordinates.keySet().stream().mapToInt(input -> input).toArray();
        boolean isText = value.type() == Column.Type.TEXT;
        List<String> columns = Stream.concat(coordinates.values().stream(), Stream.of(value.name()).limit(isText ? 0
                : 1))
                .toList();
        Table table = Table.read(List.of(file), new Query(columns, inputs.length, isText ? value.name() : null,
                List.of(), Integer.MAX_VALUE), ReadOptions.NONE, engine.workers()::checkCancelled);
        double[] values = isText ? null : Arrays.stream(table.numbers()[inputs.length]).map(cell ->
                Arrays.stream(missing)
                .anyMatch(mark -> mark == cell) ? Double.NaN : cell).toArray();
        lattice = Optional.of(new Points(Arrays.copyOf(table.numbers(), inputs.length))).filter(all -> all.size() > 1)
                .flatMap(Lattice::of).orElseThrow(() -> new InputException("The covariate " + name + " needs a raster, "
                        + "or a table whose rows lie on a grid, and those of " + path + " do not."));
        cells = new CovariateColumn(lattice.spread(isText ? Arrays.stream(table.labels()).asDoubleStream().toArray()
                : Codes.withoutMarks(values)), isText ? table.labelNames() : null);
    }

    private static Column valueOf(DataFile file, String name) {
        List<Column> variables = file.variables();
        return variables.size() == 1 ? variables.get(0) : file.column(name);
    }

    /** By input, the file's column for it: the one of its name, or else of its direction in the plane. */
    private Map<Integer, String> coordinates(DataFile file, Column value) {
        int[] plane = Arrays.stream(space.shownInputs()).filter(input -> input >= 0).toArray();
        Map<Integer, String> found = new TreeMap<>();
        if (value.coordinates().isEmpty()) {
            Arrays.stream(plane).forEach(input -> file.column(space.names().get(input)));
            IntStream.range(0, space.dimension()).forEach(input -> file.find(space.names().get(input))
                    .ifPresent(column -> found.put(input, column.name())));
            return found;
        }
        List<String> own = value.coordinates().stream().filter(name -> !file.hasOneValue(file.column(name))).toList();
        List<String> flat = file.georeferences().stream().map(Georeference::names).filter(names ->
                own.containsAll(names) && plane.length == 2).findFirst()
                .orElseGet(() -> own.stream().filter(name -> file.column(name).type() != Column.Type.DATE)
                .limit(plane.length)
                        .sorted(Comparator.comparing(name -> new Axis(name, Axis.Kind.PLAIN).isNorthward())).toList());
        for (String name : own) {
            int input = flat.contains(name) ? plane[flat.indexOf(name)] : IntStream.range(0, space.dimension())
                    .filter(d -> space.names().get(d).equalsIgnoreCase(name) || file.column(name)
                    .type() == Column.Type.DATE
                            && space.axes().get(d).kind() == Axis.Kind.DATE).findFirst()
                    .orElseThrow(() -> new InputException(file.path() + " also varies along " + name + ", which is no "
                            + "input of the study. Keep one slice of it."));
            found.put(input, name);
        }
        return found;
    }

    /** With no value outside the grid. */
    CovariateColumn at(Points given) {
        Points points = reprojection.apply(given, space.shownInputs());
        return new CovariateColumn(Vectors.of(points.size(), i -> {
            int cell = 0;
            for (int d = inputs.length - 1; d >= 0; d--) {
                double[] levels = lattice.levels()[d];
                double place = points.get(i, inputs[d]);
                double turns = inputs[d] != longitude ? 0
                        : Math.rint((place - (levels[0] + levels[levels.length - 1]) / 2) / Space.FULL_CIRCLE);
                int index = lattice.indexAt(d, place - turns * Space.FULL_CIRCLE);
                if (index < 0 || Double.isNaN(place)) {
                    return Double.NaN;
                }
                cell = cell * levels.length + index;
            }
            return cells.values()[cell];
        }), cells.labels());
    }
}
