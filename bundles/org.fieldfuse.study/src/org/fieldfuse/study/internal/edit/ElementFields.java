package org.fieldfuse.study.internal.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.AreaLayout;
import org.fieldfuse.model.BalancedAreas;
import org.fieldfuse.model.GridAreas;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.InputKind;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.SupportDesign;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.placement.SupportRule;

/** The properties of what is selected: all that the mouse can change, to be typed. */
public final class ElementFields {
    private static final int COORDINATE_DIGITS = 7;
    private static final String BY_HAND = "by hand";

    private final Study study;
    private final ResolvedDesign resolved;

    /** The resolved design is null if the data cannot be read. */
    public ElementFields(Study study, ResolvedDesign resolved) {
        this.study = study;
        this.resolved = resolved;
    }

    public List<Field> of(Element element) {
        if (element instanceof Element.OfObject object) {
            // An input's bounds may be dates, which the model holds as numbers.
            return object.in(study).orElse(null) instanceof Input input
                    ? bounds(study.getDomain().getInputs().indexOf(input)) : new ModelItems(study).fields(object);
        }
        if (element == Element.Part.AREAS) {
            return layout();
        }
        if (resolved == null || !resolved.has(element, study)) {
            return List.of();
        }
        if (element instanceof Element.OfArea area) {
            return area(area.area());
        }
        if (element instanceof Element.OfRecorded recorded) {
            return List.of(Field.shown("Readings", String.valueOf(Arrays.stream(resolved.data().log().agent())
                    .filter(agent -> agent == recorded.agent()).count())), Field.shown("Movement", "as recorded"));
        }
        if (element instanceof Element.OfPoint point) {
            return coordinates(element, resolved.supports().get(point.area()).point(point.index()));
        }
        if (element instanceof Element.OfWaypoint waypoint) {
            return coordinates(element, TeamEdits.waypoints(study, waypoint.agent()).get(waypoint.index()).doubles());
        }
        return new TeamFields(study).of(element instanceof Element.OfAgent agent ? agent.agent() : -1);
    }

    List<Field> bounds(int index) {
        Input input = input(study, index);
        String hint = "Empty: as far as the readings go";
        return List.of(Field.text(input.getName() + " from", hint, show(input, input.getLower()),
                (s, text) -> input(s, index).setLower(text == null ? null : Studies.coordinate(input, text))),
                Field.text(input.getName() + " to", hint, show(input, input.getUpper()),
                        (s, text) -> input(s, index).setUpper(text == null ? null : Studies.coordinate(input, text))));
    }

    private List<Field> layout() {
        AreaLayout areas = study.getAreas();
        SupportDesign support = study.getSupport();
        return List.of(Field.shown("Areas", resolved == null ? "" : resolved.partition().describe()),
                Field.text("Grid", "Such as 4x3. Empty: automatic", areas instanceof GridAreas grid
                        && grid.getCounts() != null
                        ? grid.getCounts().join("x") : null, (s, text) -> AreaEdits.layOut(s, text == null ? null
                                : Studies.grid(Tuple.valueOf(text)))),
                Field.whole("Balanced areas", "So many areas with equal shares of the readings",
                        areas instanceof BalancedAreas balanced ? balanced.getCount() : null,
                        (s, count) -> AreaEdits.layOut(s, count == null ? null : Studies.balanced(count))),
                Field.optional("Placement", "Of support points, where an area has no rule of its own", Field.AUTOMATIC,
                        placements(), support.getPlacement(), (s, id) -> s.getSupport().setPlacement(id)),
                Field.numbers("Support size", "Such as 64 or 8x8. Empty: automatic", support.getSize(),
                        (s, size) -> s.getSupport().setSize(size)),
                Field.number("Margin", "How far points reach beyond an area, as a share of its width",
                        support.getMargin(), (s, margin) -> s.getSupport().setMargin(margin)).required());
    }

    private List<Field> area(int area) {
        List<Field> fields = new ArrayList<>(List.of(Field.edit("Name", "Shown on the map. Empty: none",
                Studies.areaName(study, area), text -> (s, now) -> AreaEdits.name(s, now, area, text.strip()))));
        for (int d = 0; d < resolved.space().dimension(); d++) {
            Input input = input(study, d);
            for (Border border : List.of(new Border(area, d, false), new Border(area, d, true))) {
                fields.add(Field.edit(input.getName() + (border.isUpper() ? " to" : " from"),
                        "Neighbours that share this border follow it", show(input,
                        border.position(resolved.partition())),
                        text -> (s, now) -> AreaEdits.moveBorder(s, now, border, Studies.coordinate(input, text),
                                false)));
            }
        }
        SupportRule rule = SupportEdits.ruleOf(study, resolved, area);
        boolean byHand = SupportEdits.own(study, area).filter(set -> set.getSize() == null).isPresent();
        String[] parts = {rule.placement().id(), byHand ? String.valueOf(resolved.supports().get(area).size())
                : Tuple.of(rule.shape()).join("x"), Numbers.exact(rule.margin())};
        IntFunction<Function<String, Edit>> setter = part -> text -> (s, now) -> {
            String[] typed = parts.clone();
            typed[part] = text;
            SupportEdits.apply(s, now, new int[] {area},
                    SupportEdits.rule(typed[0], typed[1], typed[2], now.space().dimension()));
        };
        fields.add(Field.edit("Placement", "Of this area's support points", byHand ? BY_HAND : parts[0],
                setter.apply(0))
                .among(placements()));
        fields.add(Field.edit("Support size", "Such as 64 or 8x8", parts[1], setter.apply(1)));
        fields.add(Field.edit("Margin", "As a share of the area's width", parts[2], setter.apply(2)));
        return fields;
    }

    private List<Field> coordinates(Element element, double[] point) {
        return IntStream.range(0, Math.min(point.length, resolved.space().dimension())).mapToObj(d -> Field.edit(
                input(study, d).getName(), "A coordinate", show(input(study, d), point[d]),
                text -> Edit.move(List.of(element),
                        moved -> Vectors.of(moved.length, e -> e == d ? Studies.coordinate(input(study, d), text)
                                : moved[e]))))
                .toList();
    }

    public static List<String> placements() {
        return List.copyOf(Extensions.placements().keySet());
    }

    private static Input input(Study study, int index) {
        return study.getDomain().getInputs().get(index);
    }

    private static String show(Input input, Double value) {
        return value == null ? "" : input.getKind() == InputKind.DATE ? Dates.format(value)
                : Numbers.rounded(Numbers.exact(value), COORDINATE_DIGITS);
    }
}
