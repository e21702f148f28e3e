package org.fieldfuse.charts.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.result.EventColumns;
import org.fieldfuse.study.internal.result.EventKind;
import org.fieldfuse.study.internal.result.Playback;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.TeamEvent;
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

        List<Box> areas = MapPanels.areas(results);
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
                .map(area -> results.snapshot().areas().get(area).box().centre()), MethodStyle.ORANGE,
                new Rectangle2D.Double(-5, -5, 10, 10));
        List<TeamEvent> events = playback.eventsAt(step);
        link(dots, EventKind.HAND_OVER, events, places, MethodStyle.GREEN);
        link(dots, EventKind.RETRIEVE, events, places, MethodStyle.PURPLE);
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
                null, () -> new ResultTable<>(EventColumns.OWN, playback.eventsUpTo(step)));
    }

    private static int add(PointSeries dots, String name, Stream<double[]> places, Color colour, Shape shape) {
        double[][] axes = Points.of(2, places.toList()).axes();
        return dots.add(name, axes[0], axes[1], colour, shape);
    }

    /** A line between the two agents of each event of a kind. */
    private static void link(PointSeries dots, EventKind kind, List<TeamEvent> events, Map<String, double[]> places,
            Color colour) {
        double[] gap = {0, Double.NaN};
        dots.join(add(dots, kind.id(), events.stream().filter(event -> event.kind() == kind).flatMap(event ->
                Stream.of(places.getOrDefault(event.agent(), gap), places.getOrDefault(event.peer(), gap), gap)),
                colour, MethodStyle.dot(3)), new BasicStroke(2.5f));
    }

    private static void trail(XYPlot plot, Playback.AgentState agent, Color nameColour) {
        Path2D path = new Path2D.Double();
        path.moveTo(agent.trail().get(0)[0], agent.trail().get(0)[1]);
        agent.trail().forEach(place -> path.lineTo(place[0], place[1]));
        plot.getRenderer().addAnnotation(new XYShapeAnnotation(path, new BasicStroke(1),
                new MethodStyle(MethodStyle.SKY, false, 0).faded(110)), Layer.BACKGROUND);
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
