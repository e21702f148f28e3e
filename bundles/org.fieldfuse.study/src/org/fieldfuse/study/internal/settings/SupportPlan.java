package org.fieldfuse.study.internal.settings;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.model.AreaSupport;
import org.fieldfuse.model.SupportDesign;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.placement.SupportPlanner;
import org.fieldfuse.solver.internal.placement.SupportRule;
import org.fieldfuse.solver.internal.placement.UniformPlacement;

/**
 * How each support set is made.
 *
 * @param rule for the sets that have no exception
 * @param exceptions by area, or {@link Studies#COMMON}
 */
public record SupportPlan(SupportRule rule, Map<Integer, Choice> exceptions) {
    public static final int USUAL_SIZE = 128;

    /** One set's rule, or else its points. */
    public record Choice(SupportRule rule, Points points) {
    }

    static SupportPlan of(SupportDesign support, int dimension) {
        String placement = Objects.requireNonNullElse(support.getPlacement(), UniformPlacement.ID);
        Map<Integer, Choice> exceptions = new HashMap<>();
        for (AreaSupport set : support.getSets()) {
            exceptions.put(set.getArea(), set.getSize() == null
                    ? new Choice(null, Studies.points(set.getPoints(), dimension))
                    : new Choice(new SupportRule(
                            Extensions.placement(Objects.requireNonNullElse(set.getPlacement(), placement)),
                            set.getSize().ints(), Objects.requireNonNullElse(set.getMargin(), support.getMargin())),
                            null));
        }
        return new SupportPlan(new SupportRule(Extensions.placement(placement),
                support.getSize() == null ? new int[] {USUAL_SIZE} : support.getSize().ints(),
                support.getMargin()), exceptions);
    }

    public SupportPlan with(SupportRule other) {
        return new SupportPlan(other, exceptions);
    }

    public Choice choice(int area) {
        return exceptions.getOrDefault(area, new Choice(rule, null));
    }

    /** The points of an area's set, or of the common one. */
    public Points place(int area, Lazy<SupportPlanner> planner) {
        Choice choice = choice(area);
        if (choice.rule() == null) {
            return choice.points();
        }
        return area == Studies.COMMON ? planner.get().common(choice.rule())
                : planner.get().forArea(area, choice.rule());
    }

    public int size(int area) {
        Choice choice = choice(area);
        return choice.rule() != null ? choice.rule().size() : choice.points().size();
    }
}
