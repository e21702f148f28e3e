package org.fieldfuse.study.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.CovariateSource;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.read.Table;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Covariate;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/** Finds the values of a study's covariates at readings and targets: in their files' columns, or in rasters. */
public final class Covariates {
    public static final Covariates NONE = new Covariates(List.of(), Map.of());

    private final List<Covariate> all;
    private final Map<String, CovariateRaster> rasters;

    /** The readings that lack no covariate, with the covariates' values there. */
    record AtReadings(Covariates covariates, int[] rows, double[][] values) {
    }

    private Covariates(List<Covariate> all, Map<String, CovariateRaster> rasters) {
        this.all = all;
        this.rasters = rasters;
    }

    /** For the rows of a table, whose first columns are the inputs. Those that lack a covariate are reported. */
    static AtReadings read(LocatedStudy located, Series series, Table table, Engine engine) {
        List<CovariateSource> sources = Studies.covariates(located.study());
        Space space = Studies.space(located.study());
        Points places = new Points(Arrays.copyOf(table.numbers(), space.dimension()));
        Map<String, CovariateRaster> rasters = new HashMap<>();
        List<CovariateColumn> columns = new ArrayList<>();
        for (CovariateSource source : sources) {
            String name = source.name();
            if (source.path() != null) {
                rasters.put(name, new CovariateRaster(name, located.resolve(source.path()), series.plane(), engine));
            }
            CovariateColumn column = source.path() != null ? rasters.get(name).at(places)
                    : CovariateColumn.read(name, space.names(), series.files(), table,
                    Studies.readOptions(DatasetLoader.source(located.study())), engine);
            report(source, column, table, engine);
            columns.add(column);
        }
        int[] rows = places.withCovariates(columns.stream().map(CovariateColumn::values).toArray(double[][]::new))
                .complete();
        if (rows.length == 0) {
            throw new InputException("No reading has a value of every covariate. Name fewer.");
        }
        List<Covariate> all = IntStream.range(0, sources.size())
                .mapToObj(c -> columns.get(c).select(rows).describe(sources.get(c))).toList();
        return new AtReadings(new Covariates(all, rasters), rows, IntStream.range(0, all.size())
                .mapToObj(c -> columns.get(c).as(all.get(c))).toArray(double[][]::new));
    }

    private static void report(CovariateSource source, CovariateColumn column, Table table, Engine engine) {
        int[] lacking = IntStream.range(0, table.size()).filter(i -> Double.isNaN(column.values()[i])).toArray();
        if (lacking.length == table.size()) {
            throw new InputException("The covariate " + source.name() + " has no value at any reading."
                    + (source.path() == null ? "" : " " + source.path()
                    + " must cover them. If it is in another reference system, name theirs with --crs."));
        }
        if (lacking.length > 0) {
            engine.progress().warn("Left out " + Numbers.count(lacking.length, "reading") + " with no value of the "
                    + "covariate " + source.name() + ", the first on line " + table.lines()[lacking[0]] + ".");
        }
    }

    public List<Covariate> all() {
        return all;
    }

    /** Those that have no raster. */
    public List<String> columns() {
        return all.stream().map(Covariate::name).filter(name -> !rasters.containsKey(name)).toList();
    }

    /** The points with their covariates. The {@code columns} give, by name, those that have no raster. */
    Points at(Points points, Function<String, CovariateColumn> columns) {
        return points.withCovariates(all.stream().map(covariate -> (rasters.containsKey(covariate.name())
                ? rasters.get(covariate.name()).at(points) : columns.apply(covariate.name())).as(covariate))
                .toArray(double[][]::new));
    }

    /** For pictures: a covariate with no raster takes its value at the nearest reading. */
    public Points roughlyAt(Points points, Dataset data) {
        if (all.isEmpty()) {
            return points;
        }
        double[][] values = data.nearestCovariates().apply(points).covariates();
        for (int c = 0; c < values.length; c++) {
            Covariate covariate = all.get(c);
            values[c] = rasters.containsKey(covariate.name()) ? rasters.get(covariate.name()).at(points).as(covariate)
                    : values[c];
        }
        return points.withCovariates(values);
    }

    /** Tells how many targets will be left empty, and why. */
    void reportMissing(Points targets, Engine engine) {
        int empty = targets.size() - targets.complete().length;
        String causes = IntStream.range(0, all.size())
                .filter(c -> Arrays.stream(targets.covariates()[c]).anyMatch(Double::isNaN))
                .mapToObj(c -> all.get(c).name() + (all.get(c).isCategory() ? " (or one that no reading has)" : ""))
                .collect(Collectors.joining(" or "));
        if (empty == targets.size()) {
            throw new InputException("No target has a value of " + causes + ", so the map would be empty.");
        }
        if (empty > 0) {
            engine.progress().warn("Left " + Numbers.count(empty, "target") + " empty, with no value of " + causes
                    + ".");
        }
    }
}
