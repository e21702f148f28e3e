package org.fieldfuse.charts.internal;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.function.DoubleFunction;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.TickUnit;
import org.jfree.chart.ui.RectangleEdge;

/** Axes that show any size of number, and dates. */
final class Axes {
    private static final int TICK_GAP = 10;
    private static final int MOST_TICKS = 12;

    private Axes() {
    }

    static NumberAxis linear(String label) {
        NumberAxis axis = new NumberAxis(label) {
            private static final long serialVersionUID = 1L;

            private double height;

            @Override
            protected void selectVerticalAutoTickUnit(Graphics2D graphics, Rectangle2D area, RectangleEdge edge) {
                height = area.getHeight();
                super.selectVerticalAutoTickUnit(graphics, area, edge);
            }

            /** A short axis needs every label that fits, and a tall one only some. */
            @Override
            protected double estimateMaximumTickLabelHeight(Graphics2D graphics) {
                return Math.max(super.estimateMaximumTickLabelHeight(graphics), height / MOST_TICKS);
            }

            /** The library measures the labels at the ends of the range, and those between can be longer. */
            @Override
            protected double estimateMaximumTickLabelWidth(Graphics2D graphics, TickUnit unit) {
                double tick = unit.getSize() * (Math.floor(getUpperBound() / unit.getSize() / 10) * 10 + 1);
                return TICK_GAP + graphics.getFontMetrics(getTickLabelFont())
                        .stringWidth("-" + getNumberFormatOverride().format(tick));
            }
        };
        axis.setAutoRangeIncludesZero(false);
        axis.setAutoRangeMinimumSize(Double.MIN_NORMAL);
        axis.setStandardTickUnits(new NumberTickUnitSource());
        axis.setNumberFormatOverride(format(value -> Math.abs(value) < 1e-9 * axis.getRange().getLength() ? "0"
                : Math.abs(value) < 1e-4 ? Numbers.brief(value) : BigDecimal.valueOf(Numbers.round(value, 10))
                        .stripTrailingZeros().toPlainString()));
        return axis;
    }

    static NumberAxis whole(String label) {
        NumberAxis axis = linear(label);
        axis.setStandardTickUnits(new NumberTickUnitSource(true));
        return axis;
    }

    /** For values that are given as their base-10 logarithms. */
    static NumberAxis decades(String label) {
        NumberAxis axis = whole(label);
        axis.setAutoRangeMinimumSize(2);
        axis.setNumberFormatOverride(format(exponent -> Numbers.brief(Math.pow(10, exponent))
                .replaceFirst("^1(0{4,})$", "1e" + Math.round(exponent))));
        return axis;
    }

    static NumberAxis of(Axis input) {
        NumberAxis axis = input.kind() == Axis.Kind.DATE ? whole(input.name()) : linear(input.name());
        if (input.kind() == Axis.Kind.DATE) {
            axis.setNumberFormatOverride(format(Dates::format));
        }
        return axis;
    }

    private static NumberFormat format(DoubleFunction<String> text) {
        return new NumberFormat() {
            private static final long serialVersionUID = 1L;

            @Override
            public StringBuffer format(double number, StringBuffer buffer, FieldPosition position) {
                return buffer.append(text.apply(number));
            }

            @Override
            public StringBuffer format(long number, StringBuffer buffer, FieldPosition position) {
                return format((double) number, buffer, position);
            }

            @Override
            public Number parse(String source, ParsePosition position) {
                throw new UnsupportedOperationException("Tick labels are never read back.");
            }
        };
    }
}
