package org.fieldfuse.charts.internal;

import java.awt.BasicStroke;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.study.internal.result.ResultColumn;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.TransferColumns;
import org.fieldfuse.study.result.TransferLoss;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.Range;

/** The true loss of transfers and its two bounds, on a logarithmic axis. */
public final class LossFigure {
    private static final List<Series> SERIES = List.of(
            new Series("Theorem 1 bound", TransferColumns.THEOREM1_BOUND,
                    new MethodStyle(MethodStyle.VERMILION, false, 2)),
            new Series("Residual bound", TransferColumns.RESIDUAL_BOUND, new MethodStyle(MethodStyle.GREEN, false, 3)),
            new Series("True loss", TransferColumns.LOSS, new MethodStyle(MethodStyle.BLUE, false, 0)));
    /** More marks than this would only cover each other. */
    private static final int MOST_DRAWN = 1500;
    /** Losses this far below the residual bound are rounding error, and lie off the axis until it is zoomed out. */
    private static final int DECADES_BELOW = 15;

    private record Series(String name, ResultColumn<TransferLoss> column, MethodStyle look) {
    }

    private LossFigure() {
    }

    /** Transfers in order, with one of them marked, or none for -1. */
    public static Figure of(List<TransferLoss> transfers, int marked, Theme theme) {
        int drawn = Math.min(MOST_DRAWN, transfers.size());
        int[] rows = IntStream.concat(IntStream.range(0, drawn).map(i -> (int) ((long) i * transfers.size() / drawn)),
                IntStream.of(marked).filter(row -> row >= 0)).sorted().distinct().toArray();
        PointSeries dots = new PointSeries();
        // A live team's transfers have no true loss.
        boolean hasLoss = transfers.stream().noneMatch(transfer -> Double.isNaN(transfer.loss().actual()));
        for (Series series : SERIES.subList(0, SERIES.size() - (hasLoss ? 0 : 1))) {
            dots.add(series.name(), Vectors.of(rows.length, i -> rows[i] + 1),
                    Vectors.of(rows.length, i -> Math.log10(series.column().numberIn(transfers.get(rows[i])))),
                    series.look().faded(200), drawn > 200 ? MethodStyle.dot(1.7) : series.look().shape());
        }
        XYPlot plot = dots.plot(Axes.whole(drawn < transfers.size() ? "Transfer (" + Numbers.count(drawn, "row")
                + ", evenly spaced, of " + Numbers.count(transfers.size(), "row") + ")" : "Transfer"),
                Axes.decades("Loss (Frobenius)"));
        Range decades = plot.getRangeAxis().getRange();
        double largest = Math.log10(transfers.stream().mapToDouble(each -> each.loss().residualBound()).max()
                .orElse(0));
        if (decades.getLowerBound() < largest - DECADES_BELOW) {
            plot.getRangeAxis().setRange(largest - DECADES_BELOW, decades.getUpperBound());
        }
        if (marked >= 0) {
            plot.addDomainMarker(new ValueMarker(marked + 1, theme.ink(), new BasicStroke(1)));
        }
        return new Figure(theme, List.of(Panel.ofItems(theme.chart(null, plot, true), (series, item) -> {
            TransferLoss transfer = transfers.get(rows[item]);
            return "From area " + transfer.fromArea() + " to " + transfer.toArea() + "\n" + SERIES.get(series).name()
                    + ": " + SERIES.get(series).column().show(transfer);
        })), null, () -> new ResultTable<>(TransferColumns.ALL, transfers));
    }
}
