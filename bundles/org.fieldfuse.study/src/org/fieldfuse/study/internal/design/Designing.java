package org.fieldfuse.study.internal.design;

import java.util.List;

import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.placement.BorderPlacement;
import org.fieldfuse.solver.internal.placement.SupportRule;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.settings.AreaRule;
import org.fieldfuse.study.internal.settings.LayoutSettings;
import org.fieldfuse.study.internal.settings.Settings;
import org.fieldfuse.study.internal.settings.SupportPlan;

/** Chooses what a study leaves open of its method, its areas, its support sets and its fusion. */
record Designing(Settings settings, Dataset data, Census census) {

    /** Under a prior, any of whose covariance {@code isLearned} or not. */
    Design design(GaussianProcess gp, boolean isLearned) {
        LayoutSettings layout = settings.layout();
        LayoutSettings.Fusion fusion = layout.fusion();
        AreaRule areas = layout.areas().orElseGet(() -> AutomaticLayout.areas(gp, data, census,
                settings.observations(census.readings())));
        boolean hasWholeAreas = !layout.support().hasSize() && predictsFromWholeAreas();
        SupportPlan plan = layout.support().plan();
        if (hasWholeAreas && !layout.support().hasPlacement()) {
            plan = plan.with(new SupportRule(Extensions.placement(BorderPlacement.ID), plan.rule().shape(),
                    plan.rule().margin()));
        }
        // In a plane, joint transfer over the borders of whole areas leaves no seams to blend.
        boolean isSeamless = hasWholeAreas && data.space().dimension() == 2 && methods().contains(Method.JOINT_PLUS);
        return new Design(areas, areas.cut(data.domain(), data.readings().points(), () -> gp.reach(data.domain())),
                plan,
                new Design.FusionOptions(methods(), fusion.tolerance(),
                        fusion.blend().orElse(!layout.isAllGiven() && !isSeamless),
                        fusion.calibrate().orElse(isLearned && !settings.isExplored()), fusion.mergeFirst(), pools()),
                layout.rules(), settings.seed());
    }

    List<Method> methods() {
        return settings.purpose() == Settings.Purpose.MAP ? List.of(methodOfMap())
                : settings.layout().fusion().methods();
    }

    /**
     * With no method named, few readings with no layout fixed get the exact answer, whoever took them, and a design
     * that
     * is given whole gets the paper's equations.
     */
    private Method methodOfMap() {
        LayoutSettings layout = settings.layout();
        if (layout.fusion().hasMethods()) {
            return Method.ALL.stream().filter(layout.fusion().methods()::contains).findFirst().orElseThrow();
        }
        boolean isFree = layout.areas().isEmpty() && !layout.support().hasSize()
                && layout.support().plan().exceptions().isEmpty();
        if (isFree && census.readings() <= AutomaticLayout.SMALL && census.allowsExact()) {
            return Method.EXACT;
        }
        return layout.isAllGiven() ? Method.ASS_PLUS : Method.JOINT_PLUS;
    }

    private boolean pools() {
        return settings.purpose() == Settings.Purpose.MAP && methodOfMap().hearing() == Method.Hearing.JOINTLY
                && settings.layout().fusion().pool().orElse(!settings.layout().isAllGiven());
    }

    /** Whether every prediction has all of its area's readings as own data, and needs the support set for the rest. */
    private boolean predictsFromWholeAreas() {
        return (!data.hasAgents() || pools()) && !settings.isExplored() && data.space().dimension() > 1
                && methods().size() == 1 && List.of(Method.JOINT_PLUS, Method.ASS_PLUS).containsAll(methods());
    }
}
