package org.fieldfuse.charts.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.study.internal.result.Average;
import org.fieldfuse.study.internal.result.Repeats;
import org.fieldfuse.study.internal.result.ResultColumn;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.Sweep;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.YIntervalSeries;

/** A score against a swept value, with a line and a standard-error band for each method. */
public final class ScoreFigure {
    /** A pinned bar and its counterpart stand this far to either side of their method. */
    private static final double BESIDE = 0.2;

    private final Metric metric;
    private final Sweep sweep;
    private final LineSeries lines = new LineSeries();
    /** Those of both runs, none of them as pinned. */
    private final List<Line> kinds;
    private final List<String> movements;
    private final boolean hasPinned;
    private final List<Line> drawn = new ArrayList<>();
    private final List<Mark> marks = new ArrayList<>();

    /** A method of this run or of the pinned one, under one movement if those are swept. */
    private record Line(String method, String movement, boolean isPinned) {
        String id() {
            return method + suffix();
        }

        String title() {
            return Method.titleOf(method) + suffix();
        }

        private String suffix() {
            return (movement.isEmpty() ? "" : ", " + movement) + (isPinned ? " (pinned)" : "");
        }
    }

    private record Mark(Line line, double level, Average average) {
    }

    private ScoreFigure(Metric metric, Sweep sweep, Results results, Results pinned) {
        hasPinned = pinned != null;
        kinds = Stream.of(results, pinned).filter(Objects::nonNull).flatMap(each -> lines(each, false).stream())
                .distinct()
                .filter(line -> metric != Metric.REDUCTION || !line.method().equals(Metric.BASELINE)).toList();
        movements = kinds.stream().map(Line::movement).distinct().toList();
        this.metric = metric;
        this.sweep = sweep;
    }

    /** The name of a swept column, for people. */
    public static String title(Sweep sweep) {
        return sweep == null ? "Method" : sweep.title();
    }

    /**
     * Other swept values stay at those of the pictures.
     *
     * @param sweep null to set the methods side by side
     * @param pinned an earlier run to compare with, or null
     */
    public static Figure of(Results results, Metric metric, Sweep sweep, Results pinned, Theme theme) {
        ScoreFigure figure = new ScoreFigure(metric, sweep, results, pinned);
        figure.add(results, false);
        if (pinned != null) {
            figure.add(pinned, true);
        }
        String fixed = results.info().swept().stream().filter(other -> other != sweep)
                .map(other -> other.describe(results.info().shown())).collect(Collectors.joining(", "));
        XYPlot plot = sweep == null ? figure.bars(theme) : figure.lines.plot(
                sweep == Sweep.LENGTH_SCALE ? Axes.linear(title(sweep)) : Axes.whole(title(sweep)),
                Axes.linear(metric.title()));
        plot.setNoDataMessage("No scores: no readings were held out.");
        JFreeChart chart = theme.chart(fixed.isEmpty() ? null : "At " + fixed, plot, sweep != null);
        return new Figure(theme, List.of(Panel.ofItems(chart, figure::describe)), null, figure::table);
    }

    private ResultTable<Mark> table() {
        return new ResultTable<>(List.of(ResultColumn.text("method", mark -> mark.line().id()),
                ResultColumn.number(sweep == null ? "position" : sweep.column(), Mark::level),
                ResultColumn.number("mean", mark -> mark.average().mean()),
                ResultColumn.number("standard_error", mark -> mark.average().standardError())), marks);
    }

    private static List<Line> lines(Results results, boolean isPinned) {
        return results.methods().stream().flatMap(method -> results.scores().stream().map(score -> score.trial()
                .setting().movement()).distinct()
                .map(movement -> new Line(method, movement, isPinned))).toList();
    }

    private MethodStyle style(Line line) {
        return MethodStyle.of(line.method()).variant(movements.indexOf(line.movement()),
                kinds.size() == movements.size());
    }

    private void add(Results results, boolean isPinned) {
        List<Repeats> all = results.summary().stream().filter(each -> Sweep.isAllThatDiffers(sweep, each.setting(),
                results.info().shown()))
                .sorted(Comparator.comparingDouble(each -> sweep == null ? 0 : sweep.of(each.setting()))).toList();
        for (Line line : lines(results, isPinned)) {
            int position = kinds.indexOf(new Line(line.method(), line.movement(), false));
            if (position < 0) {
                continue;
            }
            YIntervalSeries series = new YIntervalSeries(line.title());
            for (Repeats repeats : all.stream().filter(each -> each.method().equals(line.method()) && each.setting()
                    .movement().equals(line.movement())).toList()) {
                double level = sweep != null ? sweep.of(repeats.setting()) : position + (isPinned ? -BESIDE
                : hasPinned ? BESIDE : 0);
                Average average = metric.average(repeats, all);
                double error = Double.isNaN(average.standardError()) ? 0 : average.standardError();
                if (Double.isFinite(average.mean()) && Double.isFinite(level)) {
                    series.add(level, average.mean(), average.mean() - error, average.mean() + error);
                    marks.add(new Mark(line, level, average));
                }
            }
            drawn.add(line);
            int index = lines.add(series, style(line), true);
            if (isPinned) {
                lines.subdue(index);
            }
        }
    }

    /** Bars from zero, each with its number and a whisker of one standard error. */
    private XYPlot bars(Theme theme) {
        SymbolAxis names = new SymbolAxis(null, kinds.stream().map(Line::title).toArray(String[]::new));
        names.setGridBandsVisible(false);
        NumberAxis values = Axes.linear(metric.title());
        values.setAutoRangeIncludesZero(true);
        XYPlot plot = lines.plot(names, values);
        values.setUpperMargin(0.22);
        for (Mark mark : marks) {
            double error = Double.isNaN(mark.average().standardError()) ? 0 : mark.average().standardError();
            XYTextAnnotation number = new XYTextAnnotation((mark.line().isPinned() ? "pinned " : "")
                    + Numbers.brief(Numbers.round(mark.average().mean(), 3)), mark.level(),
                    Math.max(0, mark.average().mean() + error));
            number.setTextAnchor(TextAnchor.BOTTOM_CENTER);
            number.setFont(Theme.SMALL);
            number.setPaint(theme.ink());
            plot.addAnnotation(number);
        }
        XYErrorRenderer whiskers = new XYErrorRenderer();
        whiskers.setDrawXError(false);
        whiskers.setDrawYError(marks.stream().anyMatch(mark -> mark.average().standardError() > 0));
        whiskers.setDefaultShapesVisible(false);
        whiskers.setErrorPaint(MethodStyle.GREY.darker());
        XYBarRenderer bars = new XYBarRenderer();
        bars.setBarPainter(new StandardXYBarPainter());
        bars.setShadowVisible(false);
        for (int i = 0; i < drawn.size(); i++) {
            bars.setSeriesPaint(i, style(drawn.get(i)).faded(drawn.get(i).isPinned() ? 90 : 230));
        }
        plot.setRenderer(whiskers);
        plot.setDataset(1, new XYBarDataset(plot.getDataset(), hasPinned ? 1.8 * BESIDE : 0.6));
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
