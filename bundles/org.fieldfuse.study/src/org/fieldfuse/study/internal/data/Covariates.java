package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.write.Csv;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Covariate;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;

/** Finds the values of a study's covariates at readings and targets: in their files' columns, or in rasters. */
public final class Covariates {
    public static final Covariates NONE = new Covariates(List.of(), Map.of());

    private final List<Covariate> all;
    private final Map<String, CovariateRaster> rasters;

    Covariates(List<Covariate> all, Map<String, CovariateRaster> rasters) {
        this.all = all;
        this.rasters = rasters;
    }

    /** Readings as they were read, with these covariates at their points. One that is lacking is NaN. */
    public ReadingTable attach(ReadingTable table) {
        Readings read = table.readings();
        return table.column(RawCovariates.class).map(raw -> table.without(RawCovariates.class).with(new Readings(
                read.points().withCovariates(IntStream.range(0, all.size()).mapToObj(c -> raw.columns().get(c)
                        .as(all.get(c))).toArray(double[][]::new)), read.values(), read.noise()))).orElse(table);
    }

    /** At one place, where those that have no raster are given by their names as numbers or as texts. */
    public double[] at(double[] place, ToDoubleFunction<String> numbers, UnaryOperator<String> texts) {
        double[] described = at(Points.of(place), name -> named(name).isCategory()
                ? new CovariateColumn(new double[1], List.of(level(named(name), texts.apply(name))))
                : new CovariateColumn(new double[] {numbers.applyAsDouble(name)}, null)).described(0);
        return Arrays.copyOfRange(described, place.length, described.length);
    }

    /** The cells that give the {@link #columns} these values, which are of all covariates. */
    public List<String> cells(double[] values) {
        return IntStream.range(0, all.size()).filter(c -> !rasters.containsKey(all.get(c).name())).mapToObj(c -> {
            if (Double.isNaN(values[c])) {
                return "";
            }
            return all.get(c).isCategory() ? Csv.text(all.get(c).levels().get((int) values[c])) : Csv.number(values[c]);
        }).toList();
    }

    private Covariate named(String name) {
        return all.stream().filter(covariate -> covariate.name().equals(name)).findFirst().orElseThrow();
    }

    /** A code may be written as 2.0 where the level is 2. */
    private static String level(Covariate covariate, String text) {
        return covariate.levels().contains(text) ? text : text.replaceFirst("(?<=\\d)[.,]0*$", "");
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
