package org.fieldfuse.study.internal.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.crs.Reprojection;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.OfferedFile;
import org.fieldfuse.io.internal.read.Query;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;

/**
 * Where to predict.
 *
 * @param written the targets as the user gave them
 * @param readings the same with longitudes turned into the domain, and any values, which are NaN where there is none
 * @param plane that in which they are written
 */
public record Targets(Points written, Readings readings, MapPlane plane) {
    /** The cells of a grid. */
    public static Targets unobserved(Points points, Dataset data) {
        return unobserved(points, data, name -> {
            throw new InputException("A grid has no column '" + name + "'. Give that covariate a raster, as in "
                    + "--covariates " + name + "=FILE, or predict --at a file that has the column.");
        });
    }

    private static Targets unobserved(Points points, Dataset data, Function<String, CovariateColumn> columns) {
        return new Targets(points, new Readings(data.covariates().at(data.space().unwrap(points, data.domain()),
                columns),
                Vectors.of(points.size(), i -> Double.NaN)), data.plane());
    }

    /** Points that a program gives. */
    public static Targets of(double[][] rows, Dataset data) {
        Space space = data.space();
        List<String> columns = data.covariates().columns();
        if (rows.length == 0 || !Arrays.stream(rows).allMatch(row -> row.length == space.dimension() + columns.size()
                && Arrays.stream(row).limit(space.dimension()).allMatch(Double::isFinite)
                && (!space.isGeographic() || Math.abs(row[space.latitude()]) <= Space.FULL_CIRCLE / 4))) {
            throw new InputException("There must be a target, and each needs a possible value for each of the inputs "
                    + String.join(", ", space.names())
                    + (columns.isEmpty() ? "." : ", and then for " + String.join(", ", columns) + "."));
        }
        Points given = Points.of(space.dimension(), List.of(rows));
        return unobserved(new Points(given.axes()), data,
                name -> new CovariateColumn(given.covariates()[columns.indexOf(name)], null));
    }

    public static double[][] cellCentres(Box box, int[] counts) {
        return IntStream.range(0, counts.length).mapToObj(d -> Vectors.of(counts[d], i -> box.tick(d, 2 * i + 1,
                2 * counts[d]))).toArray(double[][]::new);
    }

    /** The rows of a file with the study's inputs, and perhaps its value and noise. */
    public static Targets read(Path path, FileData source, Dataset data, Engine engine) {
        ReadOptions options = Studies.readOptions(source);
        DataFile opened = OfferedFile.open(path, options).after(data.first());
        MapPlane plane = data.plane().of(opened);
        DataFile file = plane.view(opened, data.plane().placing(opened), Reprojection.NONE);
        Space space = plane.space();
        List<String> columns = new ArrayList<>(space.names());
        boolean hasValue = file.find(source.getValueColumn()).isPresent();
        boolean hasNoise = source.getNoiseColumn() != null && file.find(source.getNoiseColumn()).isPresent();
        Stream.of(hasValue ? source.getValueColumn() : null, hasNoise ? source.getNoiseColumn() : null)
                .filter(Objects::nonNull).forEach(columns::add);
        for (Axis axis : space.axes()) {
            if (axis.kind() == Axis.Kind.DATE != (file.column(axis.name()).type() == Column.Type.DATE)) {
                throw new InputException("The column " + axis.name() + " holds dates in one of " + path
                        + " and the readings, and numbers in the other. Write it the same way in both.");
            }
        }
        Table table = Table.read(List.of(file), new Query(columns, space.dimension(), null, List.of(),
                Integer.MAX_VALUE), options, engine.workers()::checkCancelled);
        table.notes().forEach(engine.progress()::warn);
        if (table.size() == 0) {
            throw new InputException("There is no complete target in " + path + ".");
        }
        TableReadings rows = new TableReadings(table, path.toString(), space);
        Points points = rows.points();
        double typical = typicalNoise(data.readings());
        Points placed = whole(plane.moved(points, data.plane(), path.toString()), plane, data.plane());
        return new Targets(points, new Readings(data.covariates().at(data.space().unwrap(placed, data.domain()),
                name -> CovariateColumn.read(name, space.names(), List.of(file), table, options, engine)), hasValue
                ? rows.modelled(data.quantity()) : Vectors.of(points.size(), i -> Double.NaN),
                hasNoise ? Arrays.stream(table.numbers()[columns.size() - 1]).map(v -> v >= 0 ? v : typical).toArray()
                        : null), plane);
    }

    private static Points whole(Points moved, MapPlane from, MapPlane to) {
        long lost = Arrays.stream(moved.axes()[to.space().shownInputs()[0]]).filter(Double::isNaN).count();
        if (lost > 0) {
            throw new InputException("Of the targets in " + from.system() + ", " + lost + " lie beyond the reach of "
                    + to.system() + ". Check both systems, or leave those targets out.");
        }
        return moved;
    }

    /** The same targets, written in another system. */
    public Targets in(Crs other) {
        MapPlane wanted = plane.in(other, "The map");
        return new Targets(whole(plane.moved(written, wanted, "the targets"), plane, wanted), readings, wanted);
    }

    /** The own noise of a new reading that states none: the mean of the others'. */
    public static double typicalNoise(Readings readings) {
        return readings.noise() == null ? 0 : Arrays.stream(readings.noise()).average().orElse(0);
    }

    /** Warns of the targets that lack a covariate. */
    public void reportMissing(Dataset data, Engine engine) {
        data.covariates().reportMissing(readings.points(), engine);
    }

    /** The targets that have a value, and can be predicted. */
    Readings observed(Dataset data, Engine engine) {
        reportMissing(data, engine);
        return readings.select(Arrays.stream(readings.points().complete())
                .filter(i -> Double.isFinite(readings.values()[i])).toArray());
    }
}
