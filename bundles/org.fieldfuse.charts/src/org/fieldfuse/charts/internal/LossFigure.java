package org.fieldfuse.charts.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.result.LossPool;
import org.fieldfuse.study.internal.result.ResultColumn;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.Snapshot;
import org.fieldfuse.study.internal.result.TransferColumns;
import org.fieldfuse.study.result.TransferLoss;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;

/** The loss of transfers: where it arises, between which areas, and how it stands to its bounds. */
public enum LossFigure {
    MAP("On the map"), MATRIX("Areas against areas"), BOUNDS("Bounds against loss");

    /** More marks than this would only cover each other. */
    private static final int MOST_DRAWN = 1500;
    /** With more areas than this, the pairs that have transfers are dots, and not cells. */
    private static final int MOST_IN_GRID = 400;
    private static final int MOST_LABELLED = 16;
    /** Losses below this share of the greatest are rounding error. */
    private static final double NEGLIGIBLE = 1e-12;

    private final String title;

    LossFigure(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** Of some of a run's transfers, with one of them marked, or none for null. */
    public Figure of(Results results, List<TransferLoss> transfers, TransferLoss marked, Theme theme) {
        Supplier<ResultTable<?>> table = () -> new ResultTable<>(TransferColumns.ALL, transfers);
        if (transfers.isEmpty()) {
            return new Figure(theme, List.of(), null, table);
        }
        return switch (this) {
            case MAP -> map(results, transfers, marked, theme, table);
            case MATRIX -> matrix(results, transfers, marked, theme, table);
            case BOUNDS -> new Figure(theme, List.of(bounds(transfers, marked, theme)), null, table);
        };
    }

    /** Each area has the loss of all transfers out of it, since its own support set decides that. */
    private static Figure map(Results results, List<TransferLoss> transfers, TransferLoss marked, Theme theme,
            Supplier<ResultTable<?>> table) {
        List<Snapshot.AreaOutline> areas = results.snapshot().areas();
        Map<Snapshot.AreaOutline, LossPool> pools = LossPool.by(transfers,
                transfer -> MapPanels.outlineOnly(areas.get(transfer.fromArea())));
        boolean hasShares = pools.values().stream().noneMatch(pool -> Double.isNaN(pool.share()));
        ToDoubleFunction<LossPool> value = pool -> hasShares ? 100 * pool.share() : pool.size();
        ColourScale scale = fromZero(pools.values().stream().mapToDouble(value));
        MapPanels maps = MapPanels.of(results, theme);
        Box extent = MapPanels.areas(results).stream().reduce(Box::union).orElseThrow();
        XYPlot plot = maps.plot(extent);
        pools.forEach((area, pool) -> plot.getRenderer().addAnnotation(new XYBoxAnnotation(area.xFrom(), area.yFrom(),
                area.xTo(), area.yTo(), null, null, scale.getPaint(value.applyAsDouble(pool))), Layer.BACKGROUND));
        MapPanels.outline(plot, MapPanels.areas(results), MethodStyle.GREY);
        if (marked != null) {
            MapPanels.outline(plot, List.of(areas.get(marked.fromArea()).box(), areas.get(marked.toArea()).box()),
                    Color.WHITE, 6);
            MapPanels.outline(plot, List.of(areas.get(marked.fromArea()).box()), new Color(Theme.SOURCE_RGB), 3);
            MapPanels.outline(plot, List.of(areas.get(marked.toArea()).box()), new Color(Theme.TARGET_RGB), 3);
        }
        for (int i = 0; i < areas.size() && areas.size() <= MOST_LABELLED && pools.size() == areas.size(); i++) {
            double[] centre = areas.get(i).box().centre();
            XYTextAnnotation number = new XYTextAnnotation(String.valueOf(i), centre[0], centre[1]);
            number.setBackgroundPaint(theme.background());
            number.setPaint(theme.ink());
            plot.addAnnotation(number);
        }
        plot.getDomainAxis().setVisible(false);
        plot.getRangeAxis().setVisible(false);
        Panel.Probe probe = (x, y, width, height) -> pools.entrySet().stream()
                .filter(entry -> entry.getKey().box().contains(new double[] {x, y})).findFirst()
                .map(entry -> "Transfers out of this area: " + describe(entry.getValue())).orElse(null);
        return new Figure(theme, List.of(maps.panel(null, plot, extent, probe)),
                maps.bar(hasShares ? "Lost (%)" : sizeName(transfers), scale), table);
    }

    private static Figure matrix(Results results, List<TransferLoss> transfers, TransferLoss marked, Theme theme,
            Supplier<ResultTable<?>> table) {
        Map<List<Integer>, LossPool> pools = LossPool.by(transfers, each -> List.of(each.toArea(), each.fromArea()));
        int areas = results.snapshot().areas().size();
        List<List<Integer>> pairs = areas > MOST_IN_GRID ? List.copyOf(pools.keySet())
                : IntStream.range(0, areas * areas).mapToObj(i -> List.of(i % areas, i / areas)).toList();
        double[] sizes = pairs.stream().map(pools::get).mapToDouble(pool -> pool == null ? Double.NaN : pool.size())
                .toArray();
        ColourScale scale = fromZero(Arrays.stream(sizes));
        MapPanels maps = new MapPanels(theme, null, null, Optional.empty());
        XYPlot plot = new XYPlot(null, Axes.whole("To area"), Axes.whole("From area"), new XYLineAndShapeRenderer());
        plot.getDomainAxis().setRange(-0.5, areas - 0.5);
        plot.getRangeAxis().setRange(-0.5, areas - 0.5);
        plot.addAnnotation(new HeatMap(Points.of(2, pairs.stream().map(pair -> new double[] {pair.get(0), pair.get(1)})
                .toList()), sizes, scale));
        if (marked != null) {
            plot.addAnnotation(new XYBoxAnnotation(marked.toArea() - 0.5, marked.fromArea() - 0.5, marked.toArea()
                    + 0.5,
                    marked.fromArea() + 0.5, new BasicStroke(2), new Color(Theme.TARGET_RGB)));
        }
        return new Figure(theme, List.of(new Panel(theme.chart(null, plot, false), 1, (x, y, width, height) ->
                Optional.ofNullable(pools.get(List.of((int) Math.round(x), (int) Math.round(y)))).map(pool ->
                        "From area " + Math.round(y) + " to " + Math.round(x) + ": " + describe(pool)).orElse(null))),
                maps.bar(sizeName(transfers), scale), table);
    }

    /** A live team's transfers have no true loss, so there Theorem 1 stands against the residual bound. */
    private static Panel bounds(List<TransferLoss> transfers, TransferLoss marked, Theme theme) {
        boolean hasLoss = hasLoss(transfers);
        ResultColumn<TransferLoss> across = hasLoss ? TransferColumns.LOSS : TransferColumns.RESIDUAL_BOUND;
        double floor = NEGLIGIBLE * transfers.stream().mapToDouble(across::numberIn).max().orElse(0);
        List<TransferLoss> all = transfers.stream().filter(each -> across.numberIn(each) > floor).toList();
        List<TransferLoss> drawn = Arrays.stream(Sampling.thin(IntStream.range(0, all.size()).toArray(), MOST_DRAWN,
                new Random(0))).mapToObj(all::get).toList();
        Function<ResultColumn<TransferLoss>, double[]> decades = column -> drawn.stream().mapToDouble(column::numberIn)
                .map(Math::log10).toArray();
        PointSeries dots = new PointSeries();
        double[] x = decades.apply(across);
        Shape dot = MethodStyle.dot(drawn.size() > 200 ? 1.7 : 3);
        dots.add("Theorem 1", x, decades.apply(TransferColumns.THEOREM1_BOUND), MethodStyle.VERMILION, dot);
        if (hasLoss) {
            dots.add("Residual", x, decades.apply(TransferColumns.RESIDUAL_BOUND), MethodStyle.GREEN, dot);
        }
        dots.join(dots.add("Equal", x, x, MethodStyle.GREY, dot), new BasicStroke(1));
        XYPlot plot = dots.plot(Axes.decades(sizeName(transfers)), Axes.decades("Bound"));
        if (marked != null && across.numberIn(marked) > 0) {
            plot.addDomainMarker(new ValueMarker(Math.log10(across.numberIn(marked)), theme.ink(), new BasicStroke(1)));
        }
        return Panel.ofItems(theme.chart(null, plot, true), (series, item) -> "From area " + drawn.get(item).fromArea()
                + " to " + drawn.get(item).toArea() + "\n" + sizeName(transfers) + ": " + across.show(drawn.get(item))
                + "\nTheorem 1: " + TransferColumns.THEOREM1_BOUND.show(drawn.get(item)));
    }

    private static boolean hasLoss(List<TransferLoss> transfers) {
        return !Double.isNaN(transfers.get(0).loss().actual());
    }

    private static String sizeName(List<TransferLoss> transfers) {
        return hasLoss(transfers) ? "True loss" : "Residual bound";
    }

    private static String describe(LossPool pool) {
        return Numbers.brief(pool.size())
                + (Double.isNaN(pool.share()) ? "" : ", or " + Numbers.percent(pool.share()) + " of their covariance");
    }

    private static ColourScale fromZero(DoubleStream values) {
        return new ColourScale(Palette.UNCERTAINTY, 0, values.filter(value -> value > 0).max().orElse(1));
    }
}
