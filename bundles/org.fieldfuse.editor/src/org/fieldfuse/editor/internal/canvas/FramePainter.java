package org.fieldfuse.editor.internal.canvas;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.fieldfuse.charts.internal.Palette;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.study.internal.edit.Backdrop;
import org.fieldfuse.study.internal.map.MapFrame;
import org.fieldfuse.ui.internal.Ui;

/** Draws what surrounds and underlies the design: axes, the colour bar, and the field. */
final class FramePainter {
    private static final int LEFT = 62;
    private static final int RIGHT = 66;
    private static final int TOP = 24;
    private static final int BOTTOM = 26;
    private static final int BAR = 10;
    /** The alpha of values that lie over a picture. */
    private static final int OVER_PICTURE = 180;

    private final GC gc;
    private final Scene scene;
    private final Viewport view;
    private final CanvasOverlays overlays;
    private final CanvasColours ink;

    FramePainter(GC gc, Scene scene, CanvasOverlays overlays, CanvasColours ink) {
        this.gc = gc;
        this.scene = scene;
        this.view = scene.view();
        this.overlays = overlays;
        this.ink = ink;
    }

    /** The pixels inside the axes. */
    static Rectangle plot(Rectangle canvas) {
        return new Rectangle(LEFT, TOP, canvas.width - LEFT - RIGHT, canvas.height - TOP - BOTTOM);
    }

    void axes() {
        Rectangle plot = scene.frame();
        List<Axis> axes = scene.resolved().space().axes();
        Axis x = axes.get(scene.slice().x());
        int bottom = plot.y + plot.height;
        gc.setForeground(ink.border());
        gc.drawRectangle(plot.x - 1, plot.y - 1, plot.width + 1, plot.height + 1);
        gc.setForeground(ink.text());
        for (double tick : ticks(0, x.kind() == Axis.Kind.DATE ? 130 : 80)) {
            gc.drawLine(view.px(tick), bottom, view.px(tick), bottom + 3);
            text(MapFrame.format(x, tick), view.px(tick), bottom + 5, 0.5, 0);
        }
        text(x.name(), plot.x + plot.width + RIGHT - 6, bottom + 5, 1, 0);
        if (scene.slice().y() >= 0) {
            Axis y = axes.get(scene.slice().y());
            for (double tick : Arrays.stream(ticks(1, 45))
                    .filter(value -> y.kind() != Axis.Kind.LATITUDE || Math.abs(value) <= Space.POLE).toArray()) {
                gc.drawLine(plot.x - 4, view.py(tick), plot.x - 1, view.py(tick));
                text(y.kind() == Axis.Kind.DATE ? MapFrame.format(y, tick).substring(5) : MapFrame.format(y, tick),
                        plot.x - 6, view.py(tick), 1, 0.5);
            }
            text(y.name(), 6, 3, 0, 0);
        }
        if (scene.hidesPoints()) {
            text("Zoom or select to see support points", plot.x, 3, 0, 0);
        }
        if (overlays.backdrop() != null) {
            bar(overlays.backdrop());
        }
    }

    void backdrop() {
        Backdrop backdrop = overlays.backdrop();
        if (backdrop == null) {
            return;
        }
        if (overlays.image() != null) {
            Rectangle to = view.rectangle(backdrop.window());
            gc.setInterpolation(overlays.palette() == Palette.FIELD ? SWT.NONE : SWT.LOW);
            gc.setAlpha(scene.resolved().picture().isPresent() ? OVER_PICTURE : 255);
            gc.drawImage(overlays.image(), 0, 0, backdrop.columns(), backdrop.rows(), to.x, to.y, to.width, to.height);
            gc.setAlpha(255);
        }
        double[][] dots = backdrop.dots();
        int size = view.plot().height < 350 ? 5 : 9;
        gc.setAntialias(SWT.ON);
        for (int i = 0; i < dots[0].length; i++) {
            gc.setBackground(Ui.colour(overlays.palette().rgb(backdrop.position(dots[2][i]))));
            gc.fillOval(view.px(dots[0][i]) - size / 2, view.py(dots[1][i]) - size / 2, size, size);
        }
    }

    private void bar(Backdrop backdrop) {
        Rectangle plot = view.plot();
        int left = plot.x + plot.width + 6;
        int height = Math.min(plot.height, 160);
        for (int i = 0; i < height; i += 2) {
            gc.setBackground(Ui.colour(overlays.palette().rgb(1 - (double) i / height)));
            gc.fillRectangle(left, plot.y + i, BAR, 2);
        }
        text(Numbers.brief(Numbers.round(overlays.original(backdrop.highest(), scene), 3)), left + BAR + 3, plot.y, 0,
                0);
        text(Numbers.brief(Numbers.round(overlays.original(backdrop.lowest(), scene), 3)), left + BAR + 3, plot.y
                + height, 0, 1);
        if (!scene.hidesPoints() || plot.width > 480) {
            text(overlays.title(scene), plot.x + plot.width + RIGHT - 6, 3, 1, 0);
        }
    }

    /** Round values about so many pixels apart. */
    private double[] ticks(int axis, int spacing) {
        double rough = view.pixel(axis) * spacing;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power * DoubleStream.of(1, 2, 5, 10).filter(m -> m * power >= rough).findFirst().orElse(10);
        double first = Math.ceil(view.window().lower()[axis] / step);
        return IntStream.range(0, 50).mapToDouble(i -> (first + i) * step)
                .filter(tick -> tick <= view.window().upper()[axis])
                .toArray();
    }

    /** The anchors are shares of the text's width and height. */
    private void text(String text, int x, int y, double across, double down) {
        Point size = gc.stringExtent(text);
        gc.drawString(text, x - (int) (across * size.x), y - (int) (down * size.y), true);
    }
}
