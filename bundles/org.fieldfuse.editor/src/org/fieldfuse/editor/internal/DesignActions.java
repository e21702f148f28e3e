package org.fieldfuse.editor.internal;

import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.AreaLayout;
import org.fieldfuse.model.Input;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.placement.SupportRule;
import org.fieldfuse.study.internal.edit.AreaEdits;
import org.fieldfuse.study.internal.edit.Edit;
import org.fieldfuse.study.internal.edit.Element;
import org.fieldfuse.study.internal.edit.ElementFields;
import org.fieldfuse.study.internal.edit.ResolvedDesign;
import org.fieldfuse.study.internal.edit.SupportEdits;
import org.fieldfuse.study.internal.edit.TeamEdits;
import org.fieldfuse.study.internal.map.MapFrame;
import org.fieldfuse.ui.internal.EditorSession;
import org.fieldfuse.ui.internal.PromptDialog;

/** The edits that buttons, menus and keys make to the design. Each asks for what it needs in a dialog. */
final class DesignActions {
    private final EditorSession session;

    DesignActions(EditorSession session) {
        this.session = session;
    }

    void merge() {
        int[] areas = Element.areas(selected());
        session.edit("Merge Areas", (study, resolved) -> AreaEdits.merge(study, resolved, areas),
                study -> List.of(new Element.OfArea(areas[0])));
    }

    void delete() {
        session.edit("Delete", Edit.delete(selected()), study -> List.of());
    }

    void addAgent() {
        session.edit("Add Agent", TeamEdits::addAgent,
                study -> List.of(new Element.OfAgent(study.getTeam().getAgents().size() - 1)));
    }

    void plan() {
        RoutePlanning.ask(session, resolved());
    }

    void grid() {
        List<String> inputs = resolved().space().names();
        String now = resolved().partition().describe();
        List<String> counts = List.of(now.split("x"));
        PromptDialog prompt = new PromptDialog("Lay a Grid",
                "Equal areas. Support sets that were set for single areas are dropped.");
        IntStream.range(0, inputs.size()).forEach(d -> prompt.text("Areas along " + inputs.get(d),
                counts.size() == inputs.size() ? counts.get(d) : "2"));
        prompt.ask(DesignActions::counts).ifPresent(grid -> layOut("Lay a Grid", Studies.grid(grid)));
    }

    void balance() {
        new PromptDialog("Balance by Readings", "Areas with equal shares of the readings, for tracks and clusters.")
                .text("Areas", String.valueOf(resolved().partition().size())).ask(DesignActions::counts)
                .ifPresent(count -> layOut("Balance Areas", Studies.balanced(count.ints()[0])));
    }

    private void layOut(String label, AreaLayout layout) {
        if (session.edit(label, study -> AreaEdits.layOut(study, layout))) {
            session.selection().select(List.of());
        }
    }

    private static Tuple counts(List<String> typed) {
        Tuple counts = Tuple.valueOf(String.join(" ", typed));
        if (!counts.isCounts() || counts.size() != typed.size()) {
            throw new InputException("Give whole numbers from 1 up.");
        }
        Limits.require(counts.product(), Limits.AREAS, "areas", "Use fewer");
        return counts;
    }

    void name() {
        int area = oneArea();
        new PromptDialog("Name Area " + area, "The name is shown on the map and in the Outline.")
                .text("Name", Studies.areaName(session.study(), area)).ask(typed -> typed.get(0).strip())
                .ifPresent(name -> session.edit("Name Area",
                        (study, resolved) -> AreaEdits.name(study, resolved, area, name), null));
    }

    void split() {
        int area = oneArea();
        List<String> inputs = resolved().space().names();
        new PromptDialog("Split Area " + area, "Leave the position empty to split in the middle.")
                .choice("Along", inputs, inputs.get(0))
                .text("At", "").ask(typed -> {
                    int input = inputs.indexOf(typed.get(0));
                    double position = typed.get(1).isBlank() ? resolved().partition().area(area).centre()[input]
                            : Studies.coordinate(session.study().getDomain().getInputs().get(input), typed.get(1));
                    return (Edit) (study, resolved) -> AreaEdits.split(study, resolved, area, input, position);
                }).ifPresent(edit -> session.edit("Split Area", edit, null));
    }

    void support() {
        int[] areas = Element.areas(selected());
        SupportRule now = areas.length == 0 ? resolved().rule() : SupportEdits.ruleOf(session.study(), resolved(),
                areas[0]);
        String all = "All areas";
        List<String> scopes = areas.length == 0 ? List.of(all) : List.of(Numbers.count(areas.length, "selected area"),
                all);
        new PromptDialog("Place Support Points", "The size is a number, such as 64, or a grid, such as 8x8.")
                .choice("Apply to", scopes, scopes.get(0)).choice("Placement", ElementFields.placements(),
                        now.placement().id())
                .text("Size", Tuple.of(now.shape()).join("x")).text("Margin", Numbers.exact(now.margin()))
                .ask(typed -> {
                    SupportRule rule = SupportEdits.rule(typed.get(1), typed.get(2), typed.get(3), resolved().space()
                            .dimension());
                    return (Edit) (study, resolved) -> SupportEdits.apply(study, resolved, typed.get(0).equals(all)
                            ? new int[0] : areas, rule);
                }).ifPresent(edit -> session.edit("Place Support Points", edit, null));
    }

    void addPoint() {
        int area = oneArea();
        List<Input> inputs = session.study().getDomain().getInputs();
        double[] centre = resolved().partition().area(area).centre();
        PromptDialog prompt = new PromptDialog("Add Support Point", "To the support set of area " + area + ".");
        IntStream.range(0, centre.length).forEach(d -> prompt.text(inputs.get(d).getName(),
                MapFrame.format(resolved().space().axes().get(d), centre[d])));
        prompt.ask(typed -> Vectors.of(centre.length, d -> Studies.coordinate(inputs.get(d), typed.get(d))))
                .ifPresent(point ->
                session.edit("Add Support Point", (study, resolved) -> SupportEdits.add(study, resolved, area, point),
                        null));
    }

    private int oneArea() {
        int[] areas = Element.areas(selected());
        if (areas.length != 1 || areas[0] >= resolved().partition().size()) {
            throw new InputException("Select one area first, on the map or in the Outline.");
        }
        return areas[0];
    }

    private List<Element> selected() {
        return session.selection().elements();
    }

    private ResolvedDesign resolved() {
        if (session.resolved() == null) {
            throw new InputException("The design is not ready: its data are still being read, or cannot be.");
        }
        return session.resolved();
    }
}
