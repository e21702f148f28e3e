package org.fieldfuse.charts.internal;

import java.awt.geom.Line2D;

import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Lines with bands around them. */
final class LineSeries {
    private final YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    private final DeviationRenderer renderer = new DeviationRenderer(true, true);

    /** Returns the index of the series. */
    int add(YIntervalSeries series, MethodStyle style, boolean hasMarkers) {
        int index = data.getSeriesCount();
        data.addSeries(series);
        renderer.setSeriesPaint(index, style.colour());
        renderer.setSeriesFillPaint(index, style.colour());
        renderer.setSeriesStroke(index, style.stroke());
        renderer.setSeriesShape(index, style.shape());
        renderer.setSeriesShapesVisible(index, hasMarkers);
        return index;
    }

    /** Draws a series as one that is there for comparison. */
    void subdue(int index) {
        renderer.setSeriesStroke(index, MethodStyle.dashes(1.2f, 2, 3));
        renderer.setSeriesShapesFilled(index, false);
    }

    YIntervalSeries series(int index) {
        return data.getSeries(index);
    }

    XYPlot plot(ValueAxis x, ValueAxis y) {
        renderer.setAlpha(0.18f);
        renderer.setLegendLine(new Line2D.Double(-14, 0, 14, 0));
        return new XYPlot(data, x, y, renderer);
    }
}
