package org.fieldfuse.charts.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;

import org.fieldfuse.solver.internal.geometry.Points;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;

/** Rings around the readings that a map was made without, and that may be true. */
final class DoubtLayer extends AbstractXYAnnotation {
    private static final long serialVersionUID = 1L;
    private static final double RADIUS = 6;

    private final transient Points places;

    DoubtLayer(Points places) {
        this.places = places;
    }

    @Override
    public void draw(Graphics2D graphics, XYPlot plot, Rectangle2D area, ValueAxis xAxis, ValueAxis yAxis, int renderer,
            PlotRenderingInfo info) {
        for (double[] at : places.rows()) {
            MapPanels.toPixels(area, xAxis, yAxis).transform(at, 0, at, 0, 1);
            for (int width : new int[] {4, 2}) {
                graphics.setPaint(width == 4 ? Color.WHITE : MethodStyle.VERMILION);
                graphics.setStroke(new BasicStroke(width));
                graphics.draw(new Ellipse2D.Double(at[0] - RADIUS, at[1] - RADIUS, 2 * RADIUS, 2 * RADIUS));
            }
        }
    }
}
