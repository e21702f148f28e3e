package org.fieldfuse.editor.internal.canvas;

import org.eclipse.swt.graphics.Rectangle;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;

/**
 * Where a window of the plane lies on the screen.
 *
 * @param plot the pixels inside the axes
 * @param window the coordinates that they show
 */
public record Viewport(Rectangle plot, Box window) {
    /** Pixels far outside the screen are cut off here, within what drawing calls can take. */
    private static final int FAR = 30_000;

    /** A box with a margin around it, widened so that a unit across is {@code stretch} units up; NaN to fill. */
    static Viewport fitting(Rectangle plot, Box box, double stretch) {
        Box window = box.widened(0.04);
        double ratio = window.width(0) * stretch / plot.width / (window.width(1) / plot.height);
        if (Double.isFinite(ratio)) {
            int input = ratio > 1 ? 1 : 0;
            double half = window.width(input) * Math.max(ratio, 1 / ratio) / 2;
            window = window.with(input, box.centre()[input] - half, box.centre()[input] + half);
        }
        return new Viewport(plot, window);
    }

    public int px(double across) {
        return cut(plot.x + (across - window.lower()[0]) / window.width(0) * plot.width);
    }

    public int py(double up) {
        return cut(plot.y + (window.upper()[1] - up) / window.width(1) * plot.height);
    }

    double across(double px) {
        return window.lower()[0] + (px - plot.x) * pixel(0);
    }

    double up(double py) {
        return window.upper()[1] - (py - plot.y) * pixel(1);
    }

    /** The size of a pixel across (0) or up (1). */
    double pixel(int axis) {
        return window.width(axis) / (axis == 0 ? plot.width : plot.height);
    }

    Rectangle rectangle(Box flat) {
        int left = px(flat.lower()[0]);
        int top = py(flat.upper()[1]);
        return new Rectangle(left, top, px(flat.upper()[0]) - left, py(flat.lower()[1]) - top);
    }

    /** Around a pixel; a factor below 1 zooms in. */
    Viewport zoomed(int px, int py, double factor) {
        double[] at = {across(px), up(py)};
        return new Viewport(plot, new Box(Vectors.of(2, d -> at[d] + (window.lower()[d] - at[d]) * factor),
                Vectors.of(2, d -> at[d] + (window.upper()[d] - at[d]) * factor)));
    }

    Viewport panned(int dx, int dy) {
        double[] shift = {-dx * pixel(0), dy * pixel(1)};
        return new Viewport(plot, new Box(Vectors.plus(window.lower(), shift), Vectors.plus(window.upper(), shift)));
    }

    /** In other pixels, at the same scale. */
    Viewport resized(Rectangle next) {
        return new Viewport(next, new Box(new double[] {across(next.x), up(next.y + next.height)},
                new double[] {across(next.x + next.width), up(next.y)}));
    }

    private static int cut(double pixel) {
        return (int) Math.round(Math.max(-FAR, Math.min(FAR, pixel)));
    }
}
