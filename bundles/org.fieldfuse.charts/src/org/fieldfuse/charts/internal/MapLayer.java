package org.fieldfuse.charts.internal;

import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.score.Scores;
import org.fieldfuse.study.internal.result.ResultTable;

/** What a map of results can show. */
public enum MapLayer {
    MEAN("Mean", Palette.FIELD, (cell, threshold) -> cell.mean()),
    SD("Standard deviation", Palette.UNCERTAINTY, (cell, threshold) -> cell.sd()),
    LOG_VARIANCE("Log-variance", Palette.UNCERTAINTY, (cell, threshold) -> 2 * Math.log(cell.sd())),
    ERROR("Error", Palette.ERROR, (cell, threshold) -> cell.mean() - cell.truth()),
    TRUTH("Truth", Palette.FIELD, (cell, threshold) -> cell.truth()),
    EXCEEDANCE("Probability of exceeding", Palette.UNCERTAINTY, (cell, threshold) -> cell.sdField() == 0
            ? cell.mean() > threshold ? 1 : 0 : Scores.cdf((cell.mean() - threshold) / cell.sdField()));

    private final String title;
    private final Palette palette;
    private final ToDoubleBiFunction<Cell, Double> formula;

    private record Cell(double mean, double sd, double sdField, double truth) {
    }

    MapLayer(String title, Palette palette, ToDoubleBiFunction<Cell, Double> formula) {
        this.title = title;
        this.palette = palette;
        this.formula = formula;
    }

    public String title() {
        return title;
    }

    public boolean needsTruth() {
        return this == ERROR || this == TRUTH;
    }

    Palette palette() {
        return palette;
    }

    /** For each row of a table of {@link Sheet#MAP}. */
    double[] values(ResultTable map, double threshold) {
        double[][] columns = Stream.of("mean", "sd", "sd_field", "truth").map(map::numbers).toArray(double[][]::new);
        return Vectors.of(map.size(), i -> formula.applyAsDouble(
                new Cell(columns[0][i], columns[1][i], columns[2][i], columns[3][i]), threshold));
    }

    String label(String quantity, double threshold) {
        return this == EXCEEDANCE ? "P(" + quantity + " > " + Numbers.brief(threshold) + ")"
                : title + " of " + quantity;
    }
}
