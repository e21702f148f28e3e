package org.fieldfuse.study.internal.design;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.method.Tolerance;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.settings.ValueScale;

/** A design in lines that name the options which would fix it. */
public record DesignText(Pipeline pipeline) {
    /** The inputs and the prior. */
    public Map<String, String> model() {
        Dataset data = pipeline.data();
        Model model = pipeline.model();
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("inputs", String.join(",", data.space().names())
                + (data.space().isGeographic() ? " (geographic; length-scales in km)" : ""));
        Optional.ofNullable(data.plane().crs()).ifPresent(crs -> lines.put("crs", crs.toString()));
        ValueScale scale = data.scale();
        lines.put("value", data.quantity().label());
        if (scale.isAngle()) {
            lines.put("transform", scale.transform() + " (a direction in " + scale.unit() + ", mapped from 0 to "
                    + Numbers.brief(scale.turn()) + (scale.isVector() ? " by its sine and cosine)" : ")"));
        }
        if (scale.isLimited()) {
            lines.put("limits", scale.limits().toString());
        }
        if (!model.offsets().isEmpty()) {
            lines.put("offsets", Offsets.text(model.offsets()));
        }
        lines.put("covariance", model.covariance());
        lines.put("noise", Numbers.exact(model.noise()));
        lines.put("mean", model.mean());
        model.effects().forEach((name, effect) -> lines.put("effect of " + name, effect));
        return lines;
    }

    /** The same, and then the layout, for these methods. */
    public Map<String, String> withLayout(List<Method> methods, Tolerance tolerance) {
        Map<String, String> lines = model();
        Design design = pipeline.design();
        int exceptions = design.support().exceptions().size();
        lines.put("areas", design.partition().describe());
        lines.put("support", exceptions >= design.partition().size() ? "as given"
                : design.support().rule() + (exceptions == 0 ? "" : "; " + Numbers.count(exceptions, "exception")));
        if (tolerance.isGiven() || methods.stream().anyMatch(method -> method.hearing() != Method.Hearing.JOINTLY)) {
            lines.put("tolerance", Numbers.exact(tolerance.coupling()));
        }
        lines.put("blend", design.fusion().blends() ? "on" : "off");
        return lines;
    }
}
