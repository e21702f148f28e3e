package org.fieldfuse.study.internal.edit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/** Support points as text, a line of coordinates for each, which a spreadsheet can give and take. */
public final class PointClipboard {
    private PointClipboard() {
    }

    /** The selected points and waypoints, and all points of the selected areas. */
    public static String copy(Study study, ResolvedDesign design, List<Element> selection) {
        return selection.stream().filter(element -> design.has(element, study)).flatMap(element ->
                element instanceof Element.OfArea area ? Studies.tuples(design.supports().get(area.area())).stream()
                : element instanceof Element.OfPoint point
                        ? Stream.of(Tuple.of(design.supports().get(point.area()).point(point.index())))
                : element instanceof Element.OfWaypoint waypoint
                        ? Stream.of(TeamEdits.waypoints(study, waypoint.agent()).get(waypoint.index()))
                : Stream.empty()).map(point -> point.join("\t") + "\n").collect(Collectors.joining());
    }

    /**
     * Adds points to each selected area, moved there from the area that they lie around. With none selected, each point
     * goes to the area that it lies in.
     */
    public static Edit paste(String text, List<Element> selection) {
        return (study, design) -> {
            Points points = parse(text, design.space());
            int[] areas = Element.areas(selection);
            Box source = design.partition().area(design.partition().locate(points.bounds().centre()));
            for (int area : areas) {
                Box target = design.partition().area(area);
                SupportEdits.add(study, design, area, points.scaled(Vectors.minus(source.centre(), target.centre()),
                        Vectors.of(points.dimension(), d -> 1)));
            }
            int[][] members = areas.length > 0 ? new int[0][] : design.partition().members(points);
            IntStream.range(0, members.length).filter(area -> members[area].length > 0)
                    .forEach(area -> SupportEdits.add(study, design, area, points.select(members[area])));
        };
    }

    private static Points parse(String text, Space space) {
        List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
        if (lines.isEmpty() || !lines.stream().allMatch(line -> line.matches("[-+.,\\deE\\s]+")
                && Tuple.valueOf(line).size() == space.dimension())) {
            throw new InputException("To paste support points, copy a line of numbers for each: "
                    + String.join(", ", space.names()) + ".");
        }
        return Studies.points(lines.stream().map(Tuple::valueOf).toList(), space.dimension());
    }
}
