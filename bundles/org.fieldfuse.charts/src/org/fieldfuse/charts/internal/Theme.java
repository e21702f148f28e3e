package org.fieldfuse.charts.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;

import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/** The colours and fonts of charts. */
public enum Theme {
    LIGHT(new Color(0xffffff), new Color(0x1f2328), new Color(0xe3e6ea)),
    DARK(new Color(0x2b2d30), new Color(0xdfe1e5), new Color(0x45484d));

    /** The colours of the source and the target of a selected transfer, as 0xRRGGBB. */
    public static final int SOURCE_RGB = 0xff5fa2;
    public static final int TARGET_RGB = 0x3fd2ff;

    static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    static final Font SMALL = TEXT.deriveFont(11f);
    static final Font HEADING = TEXT.deriveFont(Font.BOLD, 13f);

    private final Color background;
    private final Color ink;
    private final Color grid;

    Theme(Color background, Color ink, Color grid) {
        this.background = background;
        this.ink = ink;
        this.grid = grid;
    }

    /** As 0xRRGGBB. */
    public int backgroundRgb() {
        return background.getRGB() & 0xffffff;
    }

    public int inkRgb() {
        return ink.getRGB() & 0xffffff;
    }

    Color background() {
        return background;
    }

    Color land() {
        return grid;
    }

    Color ink() {
        return ink;
    }

    /** A chart of a plot, in this theme. */
    JFreeChart chart(String title, XYPlot plot, boolean hasLegend) {
        JFreeChart chart = new JFreeChart(title, HEADING, plot, hasLegend);
        chart.setBackgroundPaint(background);
        chart.setTextAntiAlias(true);
        chart.setPadding(new RectangleInsets(6, 4, 2, 10));
        if (title != null) {
            chart.getTitle().setPaint(ink);
        }
        if (hasLegend) {
            chart.getLegend().setBackgroundPaint(background);
            chart.getLegend().setItemPaint(ink);
            chart.getLegend().setItemFont(TEXT);
            chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 3, 2, 10));
        }
        plot.setBackgroundPaint(background);
        plot.setOutlinePaint(grid);
        plot.setDomainGridlinePaint(grid);
        plot.setRangeGridlinePaint(grid);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        plot.setNoDataMessagePaint(ink);
        style(plot.getDomainAxis());
        style(plot.getRangeAxis());
        return chart;
    }

    void style(ValueAxis axis) {
        axis.setLabelFont(TEXT);
        axis.setTickLabelFont(SMALL);
        axis.setLabelPaint(ink);
        axis.setTickLabelPaint(ink);
        axis.setAxisLinePaint(grid);
        axis.setTickMarkPaint(ink);
    }
}
