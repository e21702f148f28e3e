package org.fieldfuse.charts.internal;

import java.awt.Paint;
import java.awt.Shape;
import java.awt.Stroke;

import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Clouds of points. */
final class PointSeries {
    private final XYSeriesCollection data = new XYSeriesCollection();
    private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);

    /** Points that are not finite keep their index, and are not drawn. Returns the index of the series. */
    int add(String name, double[] x, double[] y, Paint paint, Shape shape) {
        XYSeries series = new XYSeries(name, false);
        for (int i = 0; i < x.length; i++) {
            series.add(x[i], Double.isFinite(y[i]) ? y[i] : Double.NaN, false);
        }
        int index = data.getSeriesCount();
        data.addSeries(series);
        renderer.setSeriesPaint(index, paint);
        renderer.setSeriesShape(index, shape);
        renderer.setLegendShape(index, shape.getBounds2D().getWidth() < 6 ? MethodStyle.dot(3.5) : shape);
        renderer.setDrawOutlines(false);
        return index;
    }

    /** Draws a series as a line. */
    void join(int index, Stroke stroke) {
        renderer.setSeriesLinesVisible(index, true);
        renderer.setSeriesShapesVisible(index, false);
        renderer.setSeriesStroke(index, stroke);
        renderer.setDrawSeriesLineAsPath(true);
    }

    XYPlot plot(ValueAxis x, ValueAxis y) {
        return new XYPlot(data, x, y, renderer);
    }
}
