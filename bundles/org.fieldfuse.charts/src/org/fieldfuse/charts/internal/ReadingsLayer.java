package org.fieldfuse.charts.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.Random;

import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Points;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;

/** Marks where readings were taken. */
final class ReadingsLayer extends AbstractXYAnnotation {
    private static final long serialVersionUID = 1L;
    private static final int MOST = 6000;
    private static final int MOST_LARGE = 600;

    private final transient Points places;

    ReadingsLayer(Points all) {
        places = all.select(Sampling.thin(all.indices(), MOST, new Random(0)));
    }

    @Override
    public void draw(Graphics2D graphics, XYPlot plot, Rectangle2D area, ValueAxis xAxis, ValueAxis yAxis, int renderer,
            PlotRenderingInfo info) {
        AffineTransform toPixels = MapPanels.toPixels(area, xAxis, yAxis);
        boolean isLarge = places.size() <= MOST_LARGE;
        for (double[] at : places.rows()) {
            toPixels.transform(at, 0, at, 0, 1);
            dot(graphics, at, isLarge ? 2.4 : 0.8, new Color(0, 0, 0, 170));
            if (isLarge) {
                dot(graphics, at, 1.5, Color.WHITE);
            }
        }
    }

    private static void dot(Graphics2D graphics, double[] at, double radius, Color colour) {
        graphics.setPaint(colour);
        graphics.fill(new Ellipse2D.Double(at[0] - radius, at[1] - radius, 2 * radius, 2 * radius));
    }
}
