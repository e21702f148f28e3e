package org.fieldfuse.charts.internal;

import java.awt.Color;
import java.awt.Paint;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

import org.jfree.chart.renderer.PaintScale;

/** A palette over a range of values. */
record ColourScale(Palette palette, double lower, double upper) implements PaintScale {
    /** Over the finite values; around zero for errors. */
    static ColourScale over(Palette palette, DoubleStream values) {
        DoubleSummaryStatistics all = values.filter(Double::isFinite).summaryStatistics();
        double largest = Math.max(Math.abs(all.getMin()), Math.abs(all.getMax()));
        if (all.getCount() == 0 || largest == 0) {
            return new ColourScale(palette, -1, 1);
        }
        if (palette == Palette.ERROR) {
            return new ColourScale(palette, -largest, largest);
        }
        double pad = all.getMax() - all.getMin() > 1e-9 * largest ? 0 : largest / 100;
        return new ColourScale(palette, all.getMin() - pad, all.getMax() + pad);
    }

    int rgb(double value) {
        return palette.rgb((value - lower) / (upper - lower));
    }

    @Override
    public double getLowerBound() {
        return lower;
    }

    @Override
    public double getUpperBound() {
        return upper;
    }

    @Override
    public Paint getPaint(double value) {
        return new Color(rgb(value));
    }
}
