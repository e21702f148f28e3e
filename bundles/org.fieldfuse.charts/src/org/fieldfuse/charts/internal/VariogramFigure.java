package org.fieldfuse.charts.internal;

import java.awt.BasicStroke;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.study.internal.design.Variogram;
import org.fieldfuse.study.internal.result.ResultColumn;
import org.fieldfuse.study.internal.result.ResultTable;
import org.jfree.chart.axis.NumberAxis;

/** The empirical variogram along each input, with a covariance's own over it. */
public final class VariogramFigure {
    private record Lag(String input, double lag, double empirical, double fitted) {
    }

    private VariogramFigure() {
    }

    public static Figure of(List<Variogram> variograms, Theme theme) {
        List<Panel> panels = new ArrayList<>();
        List<Lag> rows = new ArrayList<>();
        for (Variogram variogram : variograms) {
            PointSeries dots = new PointSeries();
            dots.add("readings", variogram.lags(), variogram.empirical(), MethodStyle.GREY, MethodStyle.dot(3));
            dots.join(dots.add("covariance", variogram.lags(), variogram.fitted(), MethodStyle.SKY, MethodStyle.dot(3)),
                    new BasicStroke(2));
            NumberAxis semivariance = Axes.linear("Semivariance");
            semivariance.setAutoRangeIncludesZero(true);
            panels.add(Panel.ofItems(theme.chart(null, dots.plot(Axes.linear("Lag along " + variogram.input()),
                    semivariance), true), (series, item) -> "Lag " + Numbers.brief(variogram.lags()[item]) + ": "
                            + Numbers.brief((series == 0 ? variogram.empirical() : variogram.fitted())[item])));
            IntStream.range(0, variogram.lags().length).forEach(i -> rows.add(new Lag(variogram.input(),
                    variogram.lags()[i], variogram.empirical()[i], variogram.fitted()[i])));
        }
        return new Figure(theme, panels, null, () -> new ResultTable<>(List.of(ResultColumn.text("input", Lag::input),
                ResultColumn.number("lag", Lag::lag), ResultColumn.number("empirical", Lag::empirical),
                ResultColumn.number("fitted", Lag::fitted)), rows));
    }
}
