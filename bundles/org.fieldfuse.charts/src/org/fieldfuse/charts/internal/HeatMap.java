package org.fieldfuse.charts.internal;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.stream.IntStream;

import org.fieldfuse.io.internal.write.Lattice;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.map.Remoteness;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/** Values at places, drawn as cells of a lattice, or as dots if the places are scattered. */
final class HeatMap extends AbstractXYAnnotation {
    private static final long serialVersionUID = 1L;
    private static final double DOT = 3;
    private static final double FAINTEST = 0.15;

    private final transient Points places;
    private final transient Lattice lattice;
    private final double[] values;
    private final transient ColourScale scale;
    /** For each cell of a lattice, how much of its colour shows; null if all does. */
    private double[] strength;
    private double opacity = 1;

    HeatMap(Points places, double[] values, ColourScale scale) {
        this.places = places;
        this.lattice = Lattice.of(places).orElse(null);
        this.values = lattice == null ? values : lattice.spread(values);
        this.scale = scale;
    }

    void setOpacity(double share) {
        opacity = share;
    }

    /** Makes cells fainter, the farther they are from every reading. */
    void fade(Remoteness remoteness) {
        strength = lattice == null ? null : lattice.spread(Vectors.of(places.size(),
                i -> 1 - (1 - FAINTEST) * remoteness.at(places.get(i, 0), places.get(i, 1))));
    }

    /** The box that the cells cover. */
    Box extent() {
        Box box = places.bounds();
        for (int d = 0; d < 2; d++) {
            double pad = lattice != null ? lattice.step(d) / 2 : Math.max(box.width(d) / 50, Double.MIN_NORMAL);
            box = box.with(d, box.lower()[d] - pad, box.upper()[d] + pad);
        }
        return box;
    }

    /** The value at a place, or NaN. */
    double at(double x, double y, double pixelWidth, double pixelHeight) {
        if (lattice == null) {
            return IntStream.range(0, values.length).filter(i -> Math.hypot((places.get(i, 0) - x) / pixelWidth,
                    (places.get(i, 1) - y) / pixelHeight) <= DOT).mapToDouble(i -> values[i]).findFirst()
                    .orElse(Double.NaN);
        }
        return cell(values, lattice.indexAt(0, x), lattice.indexAt(1, y));
    }

    private double cell(double[] of, int column, int row) {
        return column < 0 || row < 0 ? Double.NaN : of[row * lattice.levels()[0].length + column];
    }

    @Override
    public void draw(Graphics2D graphics, XYPlot plot, Rectangle2D area, ValueAxis xAxis, ValueAxis yAxis, int renderer,
            PlotRenderingInfo info) {
        if (lattice == null) {
            for (int i = 0; i < values.length; i++) {
                if (!Double.isNaN(values[i])) {
                    graphics.setPaint(scale.getPaint(values[i]));
                    graphics.fill(new Ellipse2D.Double(xAxis.valueToJava2D(places.get(i, 0), area, RectangleEdge.BOTTOM)
                            - DOT, yAxis.valueToJava2D(places.get(i, 1), area, RectangleEdge.LEFT) - DOT, 2 * DOT,
                            2 * DOT));
                }
            }
            return;
        }
        // One sample for each pixel, so that cells keep sharp edges at any zoom and in any viewer.
        double density = Math.max(1, Math.abs(graphics.getTransform().getScaleX()));
        int[] columns = cells(0, (int) Math.max(1, area.getWidth() * density), xAxis.getLowerBound(),
                xAxis.getUpperBound());
        int[] rows = cells(1, (int) Math.max(1, area.getHeight() * density), yAxis.getUpperBound(),
                yAxis.getLowerBound());
        BufferedImage image = new BufferedImage(columns.length, rows.length, BufferedImage.TYPE_INT_ARGB);
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        for (int i = 0; i < pixels.length; i++) {
            int column = columns[i % columns.length];
            int row = rows[i / columns.length];
            double value = cell(values, column, row);
            int alpha = (int) (255 * opacity * (strength == null ? 1 : cell(strength, column, row)));
            pixels[i] = Double.isNaN(value) ? 0 : alpha << 24 | scale.rgb(value);
        }
        graphics.drawImage(image, new AffineTransform(area.getWidth() / columns.length, 0, 0,
                area.getHeight() / rows.length, area.getX(), area.getY()), null);
    }

    /** For each pixel along an input, its cell, or -1. */
    private int[] cells(int input, int pixels, double from, double to) {
        return IntStream.range(0, pixels).map(i -> lattice.indexAt(input, from + (to - from) * (i + 0.5) / pixels))
                .toArray();
    }
}
