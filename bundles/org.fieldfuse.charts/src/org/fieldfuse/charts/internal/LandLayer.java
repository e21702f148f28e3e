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

/** The Earth's land on a map of longitude and latitude: as a tint under the values, or as coastlines over them. */
final class LandLayer extends AbstractXYAnnotation {
    private static final long serialVersionUID = 1L;
    private static final Color TINT = new Color(140, 135, 120, 70);

    private final Color coast;

    /** The coastlines have this colour. For null, the land is tinted. */
    LandLayer(Color coast) {
        this.coast = coast;
    }

    @Override
    public void draw(Graphics2D graphics, XYPlot plot, Rectangle2D area, ValueAxis xAxis, ValueAxis yAxis, int renderer,
            PlotRenderingInfo info) {
        Box window = new Box(new double[] {xAxis.getLowerBound(), yAxis.getLowerBound()},
                new double[] {xAxis.getUpperBound(), yAxis.getUpperBound()});
        Path2D path = new Path2D.Float(Path2D.WIND_EVEN_ODD);
        for (Land.Ring ring : Land.within(window, window.width(0) / area.getWidth())) {
            path.append(MapPanels.path(coast == null ? ring.points() : ring.points().range(0, ring.coast())), false);
        }
        path.transform(MapPanels.toPixels(area, xAxis, yAxis));
        graphics.setPaint(coast == null ? TINT : coast);
        if (coast == null) {
            graphics.fill(path);
        } else {
            graphics.setStroke(new BasicStroke(0.7f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
            graphics.draw(path);
        }
    }
}
