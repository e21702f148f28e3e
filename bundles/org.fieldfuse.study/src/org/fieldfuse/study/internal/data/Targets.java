package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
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
                    + Remedy.COVARIATES.as(name + "=FILE") + ", or predict at a file that has the column, with "
                    + Remedy.AT + ".");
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

    static Points whole(Points moved, MapPlane from, MapPlane to) {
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

    /** Warns of the targets that lack a covariate. */
    public void reportMissing(Dataset data, Engine engine) {
        data.covariates().reportMissing(readings.points(), engine);
    }

    /** The targets that have a value, and can be predicted. */
    public Readings observed(Dataset data, Engine engine) {
        reportMissing(data, engine);
        return readings.select(Arrays.stream(readings.points().complete())
                .filter(i -> Double.isFinite(readings.values()[i])).toArray());
    }
}
