package org.fieldfuse.charts.internal;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.study.internal.result.ResultTable;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.Range;

/**
 * One or more charts that are drawn, zoomed and exported together, with the numbers behind them. Positions are in
 * pixels of the last drawing. Drawing and zooming may be done from any thread.
 */
public final class Figure {
    private static final int BAR_WIDTH = 84;
    /** What a panel's title and axes take, before it has been drawn once. */
    private static final double[] FRAME = {72, 72};

    private final Theme theme;
    private final List<Panel> panels;
    private final PaintScaleLegend bar;
    private final Supplier<ResultTable<?>> data;
    private final List<Range[]> home;
    private volatile List<Rectangle2D> areas = List.of();

    Figure(Theme theme, List<Panel> panels, PaintScaleLegend bar, Supplier<ResultTable<?>> data) {
        this.theme = theme;
        this.panels = panels;
        this.bar = bar;
        this.data = data;
        home = panels.stream().map(panel -> panel.chart().getXYPlot())
                .map(plot -> new Range[] {plot.getDomainAxis().getRange(), plot.getRangeAxis().getRange()}).toList();
    }

    /** The numbers that are drawn. */
    public ResultTable<?> data() {
        return data.get();
    }

    /** The titles of the panels. */
    public List<String> titles() {
        return panels.stream().map(panel -> panel.chart().getTitle()).filter(Objects::nonNull).map(TextTitle::getText)
                .toList();
    }

    /** A height that suits a width, for a page. */
    public int heightFor(int width) {
        double aspect = panels.isEmpty() ? Double.NaN : panels.get(0).aspect();
        if (Double.isNaN(aspect)) {
            return width * 9 / (panels.size() > 1 ? 20 : 16);
        }
        int columns = aspect > 2.5 ? 1 : Math.min(panels.size(), panels.size() == 4 ? 2 : 3);
        double cell = Math.min(0.75 * width, ((width - BAR_WIDTH) / (double) columns - FRAME[0]) / aspect + FRAME[1]);
        return (int) (cell * ((panels.size() + columns - 1) / columns));
    }

    public synchronized void draw(Graphics2D graphics, int width, int height) {
        graphics.setPaint(theme.background());
        graphics.fillRect(0, 0, width, height);
        double room = width - (bar == null ? 0 : BAR_WIDTH);
        int columns = IntStream.rangeClosed(1, Math.max(1, panels.size())).boxed()
                .max(Comparator.comparingDouble(count -> size(room, height, count))).orElseThrow();
        int rows = (panels.size() + columns - 1) / columns;
        double[] cell = {room / columns, (double) height / Math.max(1, rows)};
        fit(cell);
        double left = (room - columns * cell[0]) / 2;
        double top = (height - rows * cell[1]) / 2;
        areas = IntStream.range(0, panels.size()).mapToObj(i -> draw(graphics, panels.get(i), new Rectangle2D.Double(
                left + i % columns * cell[0], top + i / columns * cell[1], cell[0], cell[1]))).toList();
        if (bar != null) {
            double length = Math.max(60, Math.min(rows * cell[1] - 16, 420));
            bar.draw(graphics, new Rectangle2D.Double(left + columns * cell[0], (height - length) / 2, BAR_WIDTH,
                    length));
        }
    }

    /** What is under the pointer. */
    public Optional<String> describe(double px, double py) {
        return panelAt(px, py).map(i -> {
            double[] at = place(i, px, py);
            double[] beside = place(i, px + 1, py - 1);
            return panels.get(i).probe().at(at[0], at[1], beside[0] - at[0], beside[1] - at[1]);
        });
    }

    /** Zooms around a pixel; a factor below 1 zooms in. */
    public synchronized void zoom(double px, double py, double factor) {
        panelAt(px, py).ifPresent(i -> {
            double[] at = place(i, px, py);
            adjust(i, (axis, range) -> range.getLength() * factor < 1e-6 * home.get(i)[axis].getLength()
                    || range.getLength() * factor > 4 * home.get(i)[axis].getLength() ? range
                            : new Range(at[axis] + (range.getLowerBound() - at[axis]) * factor,
                                    at[axis] + (range.getUpperBound() - at[axis]) * factor));
        });
    }

    /** Drags the chart at a pixel. */
    public synchronized void pan(double px, double py, double dx, double dy) {
        panelAt(px, py).ifPresent(i -> {
            double[] shift = Vectors.minus(place(i, px, py), place(i, px + dx, py + dy));
            adjust(i, (axis, range) -> Range.shift(range, shift[axis], true));
        });
    }

    public synchronized void resetZoom() {
        IntStream.range(0, panels.size()).forEach(i -> adjust(i, (axis, range) -> home.get(i)[axis]));
    }

    /** Maps move together, so that they stay comparable. */
    private void adjust(int index, BiFunction<Integer, Range, Range> change) {
        XYPlot moved = panels.get(index).chart().getXYPlot();
        Range x = change.apply(0, moved.getDomainAxis().getRange());
        Range y = change.apply(1, moved.getRangeAxis().getRange());
        if (panels.get(index).isGlobe()) {
            if (y.getLength() > 2 * Space.POLE) {
                x = home.get(index)[0];
                y = home.get(index)[1];
            }
            y = Range.shift(y, Math.max(0, -Space.POLE - y.getLowerBound()) - Math.max(0,
                    y.getUpperBound() - Space.POLE),
                    true);
        }
        for (Panel panel : bar == null ? List.of(panels.get(index)) : panels) {
            panel.chart().getXYPlot().getDomainAxis().setRange(x);
            panel.chart().getXYPlot().getRangeAxis().setRange(y);
        }
    }

    private Optional<Integer> panelAt(double px, double py) {
        List<Rectangle2D> drawn = areas;
        return IntStream.range(0, drawn.size()).filter(i -> drawn.get(i).contains(px, py)).boxed().findFirst();
    }

    private double[] place(int index, double px, double py) {
        XYPlot plot = panels.get(index).chart().getXYPlot();
        return new double[] {plot.getDomainAxis().java2DToValue(px, areas.get(index), RectangleEdge.BOTTOM),
            plot.getRangeAxis().java2DToValue(py, areas.get(index), RectangleEdge.LEFT)};
    }

    /** How large a data area is with this many columns. */
    private double size(double width, double height, int columns) {
        int rows = Math.max(1, (panels.size() + columns - 1) / columns);
        double aspect = panels.isEmpty() || Double.isNaN(panels.get(0).aspect()) ? 1.3 : panels.get(0).aspect();
        return Math.min((width / columns - FRAME[0]) / aspect, height / rows - FRAME[1]);
    }

    /** Shrinks a cell until the data area in it has the panels' aspect, as measured by drawing one out of sight. */
    private void fit(double[] cell) {
        if (panels.isEmpty() || Double.isNaN(panels.get(0).aspect())) {
            return;
        }
        Graphics2D hidden = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        Rectangle2D area = draw(hidden, panels.get(0), new Rectangle2D.Double(0, 0, cell[0], cell[1]));
        hidden.dispose();
        cell[0] -= Math.max(0, area.getWidth() - area.getHeight() * panels.get(0).aspect());
        cell[1] -= Math.max(0, area.getHeight() - area.getWidth() / panels.get(0).aspect());
    }

    private static Rectangle2D draw(Graphics2D graphics, Panel panel, Rectangle2D cell) {
        ChartRenderingInfo info = new ChartRenderingInfo(null);
        panel.chart().draw(graphics, cell, info);
        return info.getPlotInfo().getDataArea();
    }
}
