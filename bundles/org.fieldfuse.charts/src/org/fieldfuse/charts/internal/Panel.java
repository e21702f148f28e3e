package org.fieldfuse.charts.internal;

import java.util.function.BiFunction;

import org.jfree.chart.JFreeChart;
import org.jfree.data.xy.XYDataset;

/**
 * One chart of a figure.
 *
 * @param aspect the width of its data area over the height, or NaN to fill the space
 * @param isGlobe whether it has latitude up the page, so that it must stay between the poles
 * @param probe says what lies at a place in data coordinates, given the size of a pixel; null for nothing
 */
record Panel(JFreeChart chart, double aspect, boolean isGlobe, Probe probe) {
    /** The text of a tooltip. */
    @FunctionalInterface
    interface Probe {
        String at(double x, double y, double pixelWidth, double pixelHeight);
    }

    private static final int REACH_IN_PIXELS = 14;

    Panel(JFreeChart chart, double aspect, Probe probe) {
        this(chart, aspect, false, probe);
    }

    /** A panel whose tooltip describes the nearest item of its first dataset. */
    static Panel ofItems(JFreeChart chart, BiFunction<Integer, Integer, String> describe) {
        XYDataset data = chart.getXYPlot().getDataset();
        return new Panel(chart, Double.NaN, (x, y, width, height) -> {
            double nearest = REACH_IN_PIXELS;
            int[] found = null;
            for (int series = 0; series < data.getSeriesCount(); series++) {
                for (int item = 0; item < data.getItemCount(series); item++) {
                    double distance = Math.hypot((data.getXValue(series, item) - x) / width,
                            (data.getYValue(series, item) - y) / height);
                    if (distance < nearest) {
                        nearest = distance;
                        found = new int[] {series, item};
                    }
                }
            }
            return found == null ? null : describe.apply(found[0], found[1]);
        });
    }
}
