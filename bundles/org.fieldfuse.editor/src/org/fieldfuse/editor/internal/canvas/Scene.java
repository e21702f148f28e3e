package org.fieldfuse.editor.internal.canvas;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.fieldfuse.model.Study;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.study.internal.edit.Border;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.study.internal.edit.ResolvedDesign;
import org.fieldfuse.study.internal.edit.Slice;
import org.fieldfuse.study.internal.edit.TeamEdits;
import org.fieldfuse.study.internal.map.MapFrame;

/** What is on the canvas at one moment, and what lies under a pixel. */
public final class Scene {
    /** How near, in pixels, the pointer must be to take hold of something. */
    static final int GRIP = 5;
    /** With more support points in view than this, only those of selected areas are shown. */
    private static final int MOST_POINTS = 5000;
    /** So it is when they would lie closer than this, in pixels, and hide the data. */
    private static final int CROWDED = 13;
    /** Closer than this, they are drawn small. */
    private static final int DENSE = 26;

    private final Study study;
    private final ResolvedDesign resolved;
    private final Slice slice;
    private final Viewport view;
    private final Set<Layer> layers;
    private final List<Element> selection;
    private final int[] areas;
    private final int[] areasWithPoints;

    Scene(Study study, ResolvedDesign resolved, Slice slice, Viewport view, Set<Layer> layers, List<Element> selection,
            List<Integer> marked) {
        this.study = study;
        this.resolved = resolved;
        this.slice = slice;
        this.view = view;
        this.layers = layers;
        this.selection = selection;
        Box window = view.window().widened(0.2);
        areas = Arrays.stream(slice.areas(resolved.partition())).filter(area -> flat(area).touches(window)).toArray();
        int[] chosen = IntStream.concat(Arrays.stream(Element.areas(selection)), marked.stream().mapToInt(area -> area))
                .sorted().distinct().toArray();
        areasWithPoints = !layers.contains(Layer.SUPPORT) ? new int[0] : points(areas) <= MOST_POINTS
                && spacing(areas) >= CROWDED ? areas
                : points(chosen) <= MOST_POINTS ? Arrays.stream(areas).filter(a -> Arrays.binarySearch(chosen, a) >= 0)
                .toArray()
                        : new int[0];
    }

    public ResolvedDesign resolved() {
        return resolved;
    }

    public Slice slice() {
        return slice;
    }

    public Viewport view() {
        return view;
    }

    Study study() {
        return study;
    }

    List<Element> selection() {
        return selection;
    }

    boolean shows(Layer layer) {
        return layers.contains(layer);
    }

    /** The areas in view. */
    int[] areas() {
        return areas;
    }

    int[] areasWithPoints() {
        return areasWithPoints;
    }

    boolean hasDensePoints() {
        return spacing(areasWithPoints) < DENSE;
    }

    /** Whether the canvas shows the plane of the maps, in which coasts, masks and pictures lie. */
    boolean isMapPlane() {
        return Arrays.equals(resolved.space().shownInputs(), new int[] {slice.x(), slice.y()});
    }

    /** The pixels inside the axes, which end at the poles. */
    Rectangle frame() {
        Rectangle plot = view.plot();
        return slice.y() < 0 || resolved.space().axes().get(slice.y()).kind() != Axis.Kind.LATITUDE ? plot
                : plot.intersection(new Rectangle(plot.x, view.py(Space.POLE), plot.width,
                        view.py(-Space.POLE) - view.py(Space.POLE)));
    }

    boolean hidesPoints() {
        return shows(Layer.SUPPORT) && areasWithPoints.length < areas.length;
    }

    Box flat(int area) {
        return slice.flatten(resolved.partition().area(area));
    }

    public Point pixel(double[] point) {
        return new Point(view.px(point[slice.x()]), view.py(slice.up(point)));
    }

    /** The point at a pixel, with no more digits than the pixel has. */
    double[] point(Point pixel) {
        return slice.point(MapFrame.round(view.across(pixel.x), view.pixel(0)),
                MapFrame.round(view.up(pixel.y), view.pixel(1)));
    }

    /** Moves a point by some pixels, in the plane. */
    UnaryOperator<double[]> shift(int dx, int dy) {
        return point -> Vectors.of(point.length, d -> d == slice.x() && dx != 0
                ? MapFrame.round(point[d] + dx * view.pixel(0), view.pixel(0))
                : d == slice.y() && dy != 0 ? MapFrame.round(point[d] - dy * view.pixel(1), view.pixel(1)) : point[d]);
    }

    /** The support points and waypoints that are shown, each with its pixel. */
    public Map<Element, Point> handles() {
        Map<Element, Point> handles = new LinkedHashMap<>();
        for (int area : areasWithPoints) {
            Points points = resolved.supports().get(area);
            for (int i = 0; i < points.size(); i++) {
                handles.put(new Element.OfPoint(area, i), pixel(points.point(i)));
            }
        }
        for (int agent = 0; shows(Layer.ROUTES) && agent < study.getTeam().getAgents().size(); agent++) {
            List<Point> route = route(agent);
            for (int i = 0; i < route.size(); i++) {
                handles.put(new Element.OfWaypoint(agent, i), route.get(i));
            }
        }
        return handles;
    }

    /** An agent's waypoints, up to the first that lacks a coordinate. */
    List<Point> route(int agent) {
        return TeamEdits.waypoints(study, agent).stream().takeWhile(point -> point.size() == resolved.space()
                .dimension())
                .map(point -> pixel(point.doubles())).toList();
    }

    /** The nearest handle within reach. Where sets overlap, that of a selected area comes first. */
    Optional<Element> handleAt(Point pixel) {
        int[] chosen = Element.areas(selection);
        return handles().entrySet().stream().filter(entry -> distance(entry.getValue(), pixel) <= GRIP)
                .min(Comparator.comparingDouble(entry -> distance(entry.getValue(), pixel)
                        - (entry.getKey() instanceof Element.OfPoint p && Arrays.binarySearch(chosen, p.area()) < 0 ? 0
                                : GRIP)))
                .map(Map.Entry::getKey);
    }

    Optional<Border> borderAt(Point pixel) {
        for (int area : shows(Layer.AREAS) ? areas : new int[0]) {
            Rectangle box = view.rectangle(flat(area));
            boolean large = box.width > 4 * GRIP && box.height > 4 * GRIP;
            for (boolean upper : new boolean[] {false, true}) {
                if (large && Math.abs(box.x + (upper ? box.width : 0) - pixel.x) < GRIP
                        && box.contains(box.x, pixel.y)) {
                    return Optional.of(new Border(area, slice.x(), upper));
                }
                if (large && slice.y() >= 0 && Math.abs(box.y + (upper ? 0 : box.height) - pixel.y) < GRIP
                        && box.contains(pixel.x, box.y)) {
                    return Optional.of(new Border(area, slice.y(), upper));
                }
            }
        }
        return Optional.empty();
    }

    /** The area under a pixel, or -1. */
    int areaAt(Point pixel) {
        return resolved.areaAt(point(pixel));
    }

    static double distance(Point a, Point b) {
        return Math.hypot(a.x - b.x, a.y - b.y);
    }

    /** The usual distance in pixels between the support points of some areas. */
    private double spacing(int[] some) {
        return Math.sqrt(Arrays.stream(some).mapToObj(this::flat).mapToDouble(box -> box.width(0) * box.width(1)).sum()
                / view.pixel(0) / view.pixel(1) / Math.max(1, points(some)));
    }

    private long points(int[] some) {
        return Arrays.stream(some).filter(area -> area < resolved.supports().size())
                .mapToLong(area -> resolved.supports().get(area).size()).sum();
    }
}
