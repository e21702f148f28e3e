package org.fieldfuse.charts.internal;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

import org.fieldfuse.io.internal.read.Underlay;
import org.fieldfuse.solver.internal.geometry.Box;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;

/** A user's picture under a map. */
final class PictureLayer extends AbstractXYAnnotation {
    private static final long serialVersionUID = 1L;

    private final transient Underlay picture;

    PictureLayer(Underlay picture) {
        this.picture = picture;
    }

    @Override
    public void draw(Graphics2D graphics, XYPlot plot, Rectangle2D area, ValueAxis xAxis, ValueAxis yAxis, int renderer,
            PlotRenderingInfo info) {
        BufferedImage image = new BufferedImage(picture.width(), picture.height(), BufferedImage.TYPE_INT_ARGB);
        image.getRaster().setDataElements(0, 0, picture.width(), picture.height(), picture.argb());
        AffineTransform place = MapPanels.toPixels(area, xAxis, yAxis);
        Box extent = picture.extent();
        place.translate(extent.lower()[0], extent.upper()[1]);
        place.scale(extent.width(0) / picture.width(), -extent.width(1) / picture.height());
        Graphics2D smooth = (Graphics2D) graphics.create();
        smooth.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        smooth.drawImage(image, place, null);
        smooth.dispose();
    }
}
