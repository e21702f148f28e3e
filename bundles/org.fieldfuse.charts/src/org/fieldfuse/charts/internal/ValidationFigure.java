package org.fieldfuse.charts.internal;

import java.util.Arrays;
import java.util.List;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.score.Scores;
import org.fieldfuse.study.internal.data.Quantity;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.Snapshot;
import org.fieldfuse.study.internal.result.SnapshotFiles;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.Range;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.YIntervalSeries;

/** Predicted against observed, and how often intervals of each width hold the observation. */
public final class ValidationFigure {
    private static final int LEVELS = 20;

    private ValidationFigure() {
    }

    public static Figure of(Results results, List<String> methods, Theme theme) {
        Quantity quantity = results.info().quantity();
        List<Snapshot.ScoredValue> values = results.snapshot().validation().stream()
                .filter(value -> methods.contains(value.method())).toList();
        PointSeries scatter = new PointSeries();
        LineSeries curves = new LineSeries();
        List<String> shown = values.stream().map(Snapshot.ScoredValue::method).distinct().toList();
        for (String method : shown) {
            List<Snapshot.ScoredValue> rows = values.stream().filter(value -> value.method().equals(method)).toList();
            MethodStyle style = MethodStyle.of(method);
            scatter.add(Method.titleOf(method), rows.stream().mapToDouble(value -> value.original(quantity).observed())
                    .toArray(),
                    rows.stream().mapToDouble(value -> value.original(quantity).mean()).toArray(),
                    style.faded(rows.size() > 300 ? 110 : 220),
                    rows.size() > 300 ? MethodStyle.dot(1.6) : style.shape());
            curves.add(calibration(method, rows), style, false);
        }

        XYPlot left = scatter.plot(Axes.linear("Observed " + quantity.originalLabel()), Axes.linear("Predicted"));
        XYPlot right = curves.plot(Axes.linear("Nominal coverage"), Axes.linear("Observed coverage"));
        right.getDomainAxis().setRange(0, 1);
        right.getRangeAxis().setRange(0, 1);
        for (XYPlot plot : List.of(left, right)) {
            Range range = plot.getDomainAxis().getRange();
            plot.addAnnotation(new XYLineAnnotation(range.getLowerBound(), range.getLowerBound(), range.getUpperBound(),
                    range.getUpperBound(), MethodStyle.dashes(1, 4, 4), theme.ink()), false);
        }
        XYDataset points = left.getDataset();
        return new Figure(theme, List.of(
                Panel.ofItems(theme.chart("Predicted against observed", left, true),
                (series, item) -> Method.titleOf(shown.get(series))
                        + "\nObserved " + Numbers.brief(points.getXValue(series, item)) + ", predicted "
                        + Numbers.brief(points.getYValue(series, item))),
                Panel.ofItems(theme.chart("Calibration", right, true),
                (series, item) -> Method.titleOf(shown.get(series)) + "\n"
                        + 100 * item / LEVELS + "% intervals hold "
                        + Numbers.brief(100 * curves.series(series).getYValue(item)) + "%")), null,
                        () -> SnapshotFiles.validation(values, quantity));
    }

    private static YIntervalSeries calibration(String method, List<Snapshot.ScoredValue> rows) {
        double[] needed = rows.stream().mapToDouble(value -> value.observed() == value.mean() ? 0
                : 2 * Scores.cdf(Math.abs(value.observed() - value.mean()) / value.sd()) - 1).toArray();
        YIntervalSeries series = new YIntervalSeries(Method.titleOf(method));
        for (int level = 0; level <= LEVELS; level++) {
            double nominal = (double) level / LEVELS;
            double covered = Arrays.stream(needed).filter(width -> width <= nominal).count() / (double) needed.length;
            series.add(nominal, covered, covered, covered);
        }
        return series;
    }
}
