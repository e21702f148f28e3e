package org.fieldfuse.charts.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.study.internal.map.MapFrame;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.Snapshot;
import org.jfree.chart.annotations.XYShapeAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** Builds maps over two inputs, and the colour bar that they share. */
record MapPanels(Theme theme, Axis x, Axis y) {
    static MapPanels of(Results results, Theme theme) {
        return new MapPanels(theme, results.info().x(), results.info().y());
    }

    /** An empty map of a box. */
    XYPlot plot(Box extent) {
        XYPlot plot = new XYPlot(null, Axes.of(x), y == null ? Axes.linear(null) : Axes.of(y),
                new XYLineAndShapeRenderer());
        plot.getDomainAxis().setRange(extent.lower()[0], extent.upper()[0]);
        plot.getRangeAxis().setRange(extent.lower()[1], extent.upper()[1]);
        plot.getRangeAxis().setVisible(y != null);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        return plot;
    }

    /** True to scale where both inputs are lengths of a like size. */
    double aspect(Box extent) {
        double stretch = MapFrame.stretch(x, y, extent);
        return y == null ? 5 : Double.isNaN(stretch) ? 1.4 : stretch * extent.width(0) / extent.width(1);
    }

    Panel panel(String title, HeatMap heat, Box extent, List<Box> areas) {
        XYPlot plot = plot(extent);
        plot.addAnnotation(heat);
        outline(plot, areas, new Color(170, 170, 170, 150));
        return new Panel(theme.chart(title, plot, false), aspect(extent), (px, py, width, height) -> {
            double value = heat.at(px, py, width, height);
            return Double.isNaN(value) ? null : title + ": " + Numbers.brief(value) + "\n"
                    + place(px, py, width, height);
        });
    }

    /** To the digits that a pixel resolves. */
    String place(double px, double py, double width, double height) {
        return x.name() + " " + MapFrame.format(x, px, width)
                + (y == null ? "" : ", " + y.name() + " " + MapFrame.format(y, py, height));
    }

    static void outline(XYPlot plot, List<Box> areas, Color colour) {
        Path2D borders = new Path2D.Double();
        areas.forEach(box -> borders.append(new Rectangle2D.Double(box.lower()[0], box.lower()[1], box.width(0),
                box.width(1)), false));
        plot.addAnnotation(new XYShapeAnnotation(borders, new BasicStroke(0.8f), colour));
    }

    /** The distinct outlines of a run's areas. */
    static List<Box> areas(Results results) {
        return results.snapshot().areas().stream().map(area -> new Snapshot.AreaOutline(0, area.xFrom(), area.xTo(),
                area.yFrom(), area.yTo())).distinct().map(Snapshot.AreaOutline::box).toList();
    }

    PaintScaleLegend bar(String label, ColourScale scale) {
        NumberAxis axis = Axes.linear(label);
        theme.style(axis);
        PaintScaleLegend bar = new PaintScaleLegend(scale, axis);
        bar.setPosition(RectangleEdge.RIGHT);
        bar.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
        bar.setStripWidth(14);
        bar.setSubdivisionCount(128);
        bar.setBackgroundPaint(theme.background());
        bar.setPadding(8, 0, 8, 0);
        return bar;
    }
}
