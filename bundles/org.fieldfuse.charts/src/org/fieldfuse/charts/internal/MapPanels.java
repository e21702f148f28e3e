package org.fieldfuse.charts.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.read.Underlay;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.study.internal.map.MapFrame;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.Snapshot;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYShapeAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** Builds maps over two inputs, and the colour bar that they share. */
record MapPanels(Theme theme, Axis x, Axis y, Optional<Underlay> picture) {
    /** Of the values over a picture. */
    private static final double OPACITY = 0.7;

    static MapPanels of(Results results, Theme theme) {
        return new MapPanels(theme, results.info().x(), results.info().y(), Optional.empty());
    }

    MapPanels over(Optional<Underlay> other) {
        return new MapPanels(theme, x, y, other);
    }

    boolean isGlobe() {
        return y != null && y.kind() == Axis.Kind.LATITUDE;
    }

    private Box onGlobe(Box box) {
        return isGlobe() ? box.with(1, Math.max(-Space.POLE, box.lower()[1]), Math.min(Space.POLE, box.upper()[1]))
                : box;
    }

    /** A map of a box, with only the picture and the land on it. Values go into its renderer's background. */
    XYPlot plot(Box box) {
        Box extent = onGlobe(box);
        XYPlot plot = new XYPlot(null, Axes.of(x), y == null ? Axes.linear(null) : Axes.of(y),
                new XYLineAndShapeRenderer());
        plot.getDomainAxis().setRange(extent.lower()[0], extent.upper()[0]);
        plot.getRangeAxis().setRange(extent.lower()[1], extent.upper()[1]);
        plot.getRangeAxis().setVisible(y != null);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        if (isGlobe()) {
            plot.getRenderer().addAnnotation(new LandLayer(LandLayer.Part.LAND, theme.land()), Layer.BACKGROUND);
            plot.addAnnotation(new LandLayer(LandLayer.Part.COAST, theme.ink()));
        }
        picture.ifPresent(found -> plot.getRenderer().addAnnotation(new PictureLayer(found), Layer.BACKGROUND));
        return plot;
    }

    /** True to scale where both inputs are lengths of a like size. */
    double aspect(Box box) {
        Box extent = onGlobe(box);
        double stretch = MapFrame.stretch(x, y, extent);
        return y == null ? 5 : Double.isNaN(stretch) ? 1.4 : stretch * extent.width(0) / extent.width(1);
    }

    Panel panel(String title, HeatMap heat, Box extent, List<Box> areas) {
        XYPlot plot = plot(extent);
        heat.setOpacity(picture.isPresent() ? OPACITY : 1);
        plot.getRenderer().addAnnotation(heat, Layer.BACKGROUND);
        outline(plot, areas, new Color(170, 170, 170, 150));
        return panel(title, plot, extent, (px, py, width, height) -> {
            double value = heat.at(px, py, width, height);
            return Double.isNaN(value) ? null : title + ": " + Numbers.brief(value) + "\n"
                    + place(px, py, width, height);
        });
    }

    Panel panel(String title, XYPlot plot, Box extent, Panel.Probe probe) {
        JFreeChart chart = theme.chart(title, plot, false);
        // The last label of a long coordinate needs room beside the map.
        chart.setPadding(new RectangleInsets(6, 4, 2, plot.getDomainAxis().isVisible() ? 22 : 6));
        return new Panel(chart, aspect(extent), isGlobe(), probe);
    }

    /** To the digits that a pixel resolves. */
    String place(double px, double py, double width, double height) {
        return x.name() + " " + MapFrame.format(x, px, width)
                + (y == null ? "" : ", " + y.name() + " " + MapFrame.format(y, py, height));
    }

    static void outline(XYPlot plot, List<Box> areas, Color colour) {
        outline(plot, areas, colour, 0.8f);
    }

    static void outline(XYPlot plot, List<Box> areas, Color colour, float width) {
        Path2D borders = new Path2D.Double();
        areas.forEach(box -> borders.append(new Rectangle2D.Double(box.lower()[0], box.lower()[1], box.width(0),
                box.width(1)), false));
        plot.addAnnotation(new XYShapeAnnotation(borders, new BasicStroke(width), colour));
    }

    static void lines(XYPlot plot, List<Points> lines, Color colour) {
        Path2D all = new Path2D.Double();
        lines.forEach(line -> all.append(path(line), false));
        plot.addAnnotation(new XYShapeAnnotation(all,
                new BasicStroke(1.1f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL), colour));
    }

    static Path2D path(Points line) {
        Path2D path = new Path2D.Double();
        path.moveTo(line.get(0, 0), line.get(0, 1));
        IntStream.range(1, line.size()).forEach(i -> path.lineTo(line.get(i, 0), line.get(i, 1)));
        return path;
    }

    static AffineTransform toPixels(Rectangle2D area, ValueAxis across, ValueAxis up) {
        AffineTransform transform = AffineTransform.getTranslateInstance(area.getX(), area.getY());
        transform.scale(area.getWidth() / across.getRange().getLength(), -area.getHeight() / up.getRange().getLength());
        transform.translate(-across.getLowerBound(), -up.getUpperBound());
        return transform;
    }

    /** Equal for areas that lie behind each other in time. */
    static Snapshot.AreaOutline outlineOnly(Snapshot.AreaOutline area) {
        return new Snapshot.AreaOutline(0, area.xFrom(), area.xTo(), area.yFrom(), area.yTo());
    }

    /** The distinct outlines of a run's areas. */
    static List<Box> areas(Results results) {
        return results.snapshot().areas().stream().map(MapPanels::outlineOnly).distinct()
                .map(Snapshot.AreaOutline::box).toList();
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
