package org.fieldfuse.charts.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.result.Playback;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.Sheet;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYShapeAnnotation;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.chart.util.ShapeUtils;

/** The team at one step: agents and their trails, backups, and the summaries that move. */
public final class ProtocolFigure {
    private static final int TRAIL = 6;
    private static final int MOST_NAMED = 32;

    private ProtocolFigure() {
    }

    public static Figure of(Results results, Playback playback, int step, Theme theme) {
        MapPanels maps = MapPanels.of(results, theme);
        ResultTable table = results.get(Sheet.AREAS);
        List<Box> areas = MapPanels.areas(table);
        Box extent = areas.stream().reduce(Box::union).orElseThrow().widened(0.02);
        XYPlot plot = maps.plot(extent);
        MapPanels.outline(plot, areas, MethodStyle.GREY);
        List<Playback.AgentState> agents = playback.agents(step, TRAIL);
        Map<String, double[]> places = new HashMap<>();
        agents.forEach(agent -> places.put(agent.name(), agent.trail().get(agent.trail().size() - 1)));
        PointSeries dots = new PointSeries();
        add(dots, "agent", agents.stream().filter(a -> !a.hasFailed()).map(a -> places.get(a.name())), MethodStyle.SKY,
                MethodStyle.dot(5));
        add(dots, "failed agent", agents.stream().filter(Playback.AgentState::hasFailed).map(a -> places.get(a.name())),
                MethodStyle.VERMILION, ShapeUtils.createDiagonalCross(5, 1.2f));
        add(dots, "area in a backup", agents.stream().flatMap(a -> a.holds().stream().filter(held -> held != a.area()))
                .map(area -> centre(table, area)), MethodStyle.ORANGE, new Rectangle2D.Double(-5, -5, 10, 10));
        ResultTable events = playback.eventsAt(step);
        link(dots, "hand-over", events, places, MethodStyle.GREEN);
        link(dots, "retrieve", events, places, MethodStyle.PURPLE);
        XYPlot marks = dots.plot(null, null);
        plot.setDataset(marks.getDataset());
        plot.setRenderer(marks.getRenderer());
        for (Playback.AgentState agent : agents) {
            trail(plot, agent, agents.size() <= MOST_NAMED ? theme.ink() : null);
        }
        JFreeChart chart = theme.chart("Step " + step, plot, true);
        chart.getLegend().setPosition(maps.aspect(extent) < 2 ? RectangleEdge.RIGHT : RectangleEdge.BOTTOM);
        return new Figure(theme, List.of(new Panel(chart, maps.aspect(extent),
                (x, y, width, height) -> agents.stream().filter(a -> Math.hypot((places.get(a.name())[0] - x) / width,
                        (places.get(a.name())[1] - y) / height) < 8).findFirst()
                        .map(a -> "Agent " + a.name() + " in area " + a.area() + "\nHolds: "
                                + (a.holds().isEmpty() ? "nothing" : a.describeHoldings())).orElse(null))),
                null, () -> playback.eventsUpTo(step));
    }

    private static double[] centre(ResultTable areas, int area) {
        return new double[] {(areas.number(area, "x_from") + areas.number(area, "x_to")) / 2,
            (areas.number(area, "y_from") + areas.number(area, "y_to")) / 2};
    }

    private static int add(PointSeries dots, String name, Stream<double[]> places, Color colour, Shape shape) {
        double[][] axes = Points.of(2, places.toList()).axes();
        return dots.add(name, axes[0], axes[1], colour, shape);
    }

    /** A line between the two agents of each event of a kind. */
    private static void link(PointSeries dots, String kind, ResultTable events, Map<String, double[]> places,
            Color colour) {
        ResultTable rows = events.where("event", kind);
        double[] gap = {0, Double.NaN};
        dots.join(add(dots, kind, IntStream.range(0, rows.size()).boxed().flatMap(row -> Stream.of(
                places.getOrDefault(rows.text(row, "agent"), gap), places.getOrDefault(rows.text(row, "peer"), gap),
                gap)), colour, MethodStyle.dot(3)), new BasicStroke(2.5f));
    }

    private static void trail(XYPlot plot, Playback.AgentState agent, Color nameColour) {
        Path2D path = new Path2D.Double();
        path.moveTo(agent.trail().get(0)[0], agent.trail().get(0)[1]);
        agent.trail().forEach(place -> path.lineTo(place[0], place[1]));
        plot.getRenderer().addAnnotation(new XYShapeAnnotation(path, new BasicStroke(1), MethodStyle.of("ass")
                .faded(110)), Layer.BACKGROUND);
        if (nameColour != null) {
            XYTextAnnotation name = new XYTextAnnotation("  " + agent.name(), path.getCurrentPoint().getX(),
                    path.getCurrentPoint().getY());
            name.setTextAnchor(TextAnchor.BOTTOM_LEFT);
            name.setFont(Theme.SMALL);
            name.setPaint(nameColour);
            plot.addAnnotation(name);
        }
    }
}
