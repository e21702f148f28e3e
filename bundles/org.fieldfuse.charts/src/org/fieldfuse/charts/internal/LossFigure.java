package org.fieldfuse.charts.internal;

import java.awt.BasicStroke;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.study.internal.result.ResultTable;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.Range;

/** The true loss of transfers and its two bounds, on a logarithmic axis. */
public final class LossFigure {
    private static final List<String> COLUMNS = List.of("theorem1_bound", "residual_bound", "loss");
    private static final List<String> NAMES = List.of("Theorem 1 bound", "Residual bound", "True loss");
    private static final List<String> LOOKS = List.of("ddf-plus", "local-pitc", "ass-plus");
    /** More marks than this would only cover each other. */
    private static final int MOST_DRAWN = 1500;

    /** Losses this far below the residual bound are rounding error, and lie off the axis until it is zoomed out. */
    private static final int DECADES_BELOW = 15;

    private LossFigure() {
    }

    /** The rows of the table of transfers in order, with one of them marked, or none for -1. */
    public static Figure of(ResultTable transfers, int marked, Theme theme) {
        int drawn = Math.min(MOST_DRAWN, transfers.size());
        int[] rows = IntStream.concat(IntStream.range(0, drawn).map(i -> (int) ((long) i * transfers.size() / drawn)),
                IntStream.of(marked).filter(row -> row >= 0)).sorted().distinct().toArray();
        PointSeries dots = new PointSeries();
        // A live team's transfers have no true loss.
        boolean hasLoss = Arrays.stream(transfers.numbers("loss")).noneMatch(Double::isNaN);
        for (int c = 0; c < COLUMNS.size() - (hasLoss ? 0 : 1); c++) {
            String column = COLUMNS.get(c);
            MethodStyle look = MethodStyle.of(LOOKS.get(c));
            dots.add(NAMES.get(c), Vectors.of(rows.length, i -> rows[i] + 1),
                    Vectors.of(rows.length, i -> Math.log10(transfers.number(rows[i], column))), look.faded(200),
                    drawn > 200 ? MethodStyle.dot(1.7) : look.shape());
        }
        XYPlot plot = dots.plot(Axes.whole(drawn < transfers.size() ? "Transfer (" + Numbers.count(drawn, "row")
                + ", evenly spaced, of " + Numbers.count(transfers.size(), "row") + ")" : "Transfer"),
                Axes.decades("Loss (Frobenius)"));
        Range decades = plot.getRangeAxis().getRange();
        double largest = Math.log10(Arrays.stream(transfers.numbers("residual_bound")).max().orElse(0));
        if (decades.getLowerBound() < largest - DECADES_BELOW) {
            plot.getRangeAxis().setRange(largest - DECADES_BELOW, decades.getUpperBound());
        }
        if (marked >= 0) {
            plot.addDomainMarker(new ValueMarker(marked + 1, theme.ink(), new BasicStroke(1)));
        }
        return new Figure(theme, List.of(Panel.ofItems(theme.chart(null, plot, true), (series, item) ->
                "From area " + Numbers.exact(transfers.number(rows[item], "from_area")) + " to "
                        + Numbers.exact(transfers.number(rows[item], "to_area")) + "\n" + NAMES.get(series) + ": "
                        + Numbers.brief(transfers.number(rows[item], COLUMNS.get(series))))), null, () -> transfers);
    }
}
