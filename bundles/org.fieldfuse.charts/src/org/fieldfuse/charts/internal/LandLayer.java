package org.fieldfuse.charts.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

import org.fieldfuse.io.internal.read.Land;
import org.fieldfuse.solver.internal.geometry.Box;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;

/** The Earth's land on a map of longitude and latitude. */
final class LandLayer extends AbstractXYAnnotation {
    private static final long serialVersionUID = 1L;

    private final Part part;
    private final Color colour;

    /** What is painted. */
    enum Part { LAND, SEA, COAST }

    LandLayer(Part part, Color colour) {
        this.part = part;
        this.colour = colour;
    }

    @Override
    public void draw(Graphics2D graphics, XYPlot plot, Rectangle2D area, ValueAxis xAxis, ValueAxis yAxis, int renderer,
            PlotRenderingInfo info) {
        Box window = new Box(new double[] {xAxis.getLowerBound(), yAxis.getLowerBound()},
                new double[] {xAxis.getUpperBound(), yAxis.getUpperBound()});
        Path2D path = new Path2D.Float(Path2D.WIND_EVEN_ODD);
        for (Land.Ring ring : Land.within(window, window.width(0) / area.getWidth())) {
            path.append(MapPanels.path(part == Part.COAST ? ring.points().range(0, ring.coast()) : ring.points()),
                    false);
        }
        path.transform(MapPanels.toPixels(area, xAxis, yAxis));
        if (part == Part.SEA) {
            path.append(area, false);
        }
        graphics.setPaint(colour);
        if (part == Part.COAST) {
            graphics.setStroke(new BasicStroke(0.7f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
            graphics.draw(path);
        } else {
            graphics.fill(path);
        }
    }
}
