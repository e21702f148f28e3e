package org.fieldfuse.charts.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.study.internal.result.Average;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.Sheet;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.YIntervalSeries;

/** A score against a swept value, with a line and a standard-error band for each method. */
public final class ScoreFigure {
    private static final Map<String, String> TITLES = Map.of("agents", "Agents", "observations", "Observations",
            "length_scale", "Length-scale", "support_size", "Support points");
    private static final String PINNED = " (pinned)";

    private final Metric metric;
    private final String sweep;
    private final LineSeries lines = new LineSeries();
    private final List<String> categories = new ArrayList<>();
    private final List<List<Object>> rows = new ArrayList<>();

    private ScoreFigure(Metric metric, String sweep) {
        this.metric = metric;
        this.sweep = sweep;
    }

    /** The name of a swept column, for people. */
    public static String title(String sweep) {
        return sweep == null ? "Method" : TITLES.get(sweep);
    }

    /**
     * Other swept values stay at those of the pictures.
     *
     * @param sweep one of {@link Sheet#SWEEPS}, or null to set the methods side by side
     * @param pinned an earlier run to compare with, or null
     */
    public static Figure of(Results results, Metric metric, String sweep, Results pinned, Theme theme) {
        ScoreFigure figure = new ScoreFigure(metric, sweep);
        figure.add(results, "");
        if (pinned != null) {
            figure.add(pinned, PINNED);
        }
        String fixed = results.swept().stream().filter(column -> !column.equals(sweep))
                .map(column -> title(column).toLowerCase(Locale.ROOT) + " "
                        + Numbers.brief(results.shown().get(column)))
                .collect(Collectors.joining(", "));
        XYPlot plot = sweep == null ? figure.bars() : figure.lines.plot(
                sweep.equals("length_scale") ? Axes.linear(title(sweep)) : Axes.whole(title(sweep)),
                Axes.linear(metric.title()));
        plot.setNoDataMessage("No scores: no readings were held out.");
        JFreeChart chart = theme.chart(fixed.isEmpty() ? null : "At " + fixed, plot, sweep != null);
        return new Figure(theme, List.of(Panel.ofItems(chart, figure::describe)), null, () -> new ResultTable(
                List.of("method", sweep == null ? "position" : sweep, "mean", "standard_error"), figure.rows));
    }

    private void add(Results results, String suffix) {
        Map<String, Double> others = new HashMap<>(results.shown());
        others.remove(sweep);
        ResultTable scores = results.get(Sheet.SCORES).where(others);
        for (String method : results.methods()) {
            if (metric == Metric.REDUCTION && method.equals(Metric.BASELINE)) {
                continue;
            }
            YIntervalSeries series = new YIntervalSeries(method + suffix);
            for (double level : sweep == null ? new double[] {categories.size()} : scores.levels(sweep)) {
                Average average = metric.average(sweep == null ? scores : scores.where(sweep, level), method);
                double error = Double.isNaN(average.standardError()) ? 0 : average.standardError();
                if (Double.isFinite(average.mean()) && Double.isFinite(level)) {
                    series.add(level, average.mean(), average.mean() - error, average.mean() + error);
                    rows.add(ResultTable.row(method + suffix, level, average.mean(), average.standardError()));
                }
            }
            categories.add(method + suffix);
            int index = lines.add(series, MethodStyle.of(method), true);
            if (!suffix.isEmpty()) {
                lines.subdue(index);
            }
        }
    }

    /** Bars from zero, with a whisker of one standard error. */
    private XYPlot bars() {
        SymbolAxis methods = new SymbolAxis(title(null), categories.toArray(String[]::new));
        methods.setGridBandsVisible(false);
        NumberAxis values = Axes.linear(metric.title());
        values.setAutoRangeIncludesZero(true);
        XYPlot plot = lines.plot(methods, values);
        XYErrorRenderer whiskers = new XYErrorRenderer();
        whiskers.setDrawXError(false);
        whiskers.setDefaultShapesVisible(false);
        whiskers.setErrorPaint(MethodStyle.GREY.darker());
        XYBarRenderer bars = new XYBarRenderer();
        bars.setBarPainter(new StandardXYBarPainter());
        bars.setShadowVisible(false);
        for (int i = 0; i < categories.size(); i++) {
            bars.setSeriesPaint(i, MethodStyle.of(categories.get(i).replace(PINNED, ""))
                    .faded(categories.get(i).endsWith(PINNED) ? 90 : 230));
        }
        plot.setRenderer(whiskers);
        plot.setDataset(1, new XYBarDataset(plot.getDataset(), 0.6));
        plot.setRenderer(1, bars);
        plot.setDomainGridlinesVisible(false);
        return plot;
    }

    private String describe(int series, int item) {
        YIntervalSeries line = lines.series(series);
        double error = line.getYHighValue(item) - line.getYValue(item);
        return line.getKey() + (sweep == null ? "" : ", " + title(sweep) + " "
                + Numbers.brief(line.getX(item).doubleValue()))
                + "\n" + metric.title() + ": " + Numbers.brief(line.getYValue(item))
                + (error > 0 ? " ± " + Numbers.brief(Numbers.round(error, 2)) : "");
    }
}
