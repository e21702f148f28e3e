package org.fieldfuse.study.internal.design;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.Offsets;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.method.Tolerance;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.ValueScale;

/** A design in lines that name the options which would fix it. */
public record DesignText(Dataset data, Design design, GaussianProcess gp) {
    /** The inputs and the prior. */
    Map<String, String> model() {
        Map<String, String> lines = new LinkedHashMap<>();
        lines.put("inputs", String.join(",", data.space().names())
                + (data.space().isGeographic() ? " (geographic; length-scales in km)" : ""));
        Optional.ofNullable(data.crs()).ifPresent(crs -> lines.put("crs", crs.toString()));
        ValueScale scale = data.quantity().scale();
        lines.put("value", data.quantity().label());
        if (scale.isAngle()) {
            lines.put("transform", scale.transform() + " (a direction in " + scale.unit() + ", mapped from 0 to "
                    + Numbers.brief(scale.turn()) + (scale.isVector() ? " by its sine and cosine)" : ")"));
        }
        if (scale.isLimited()) {
            lines.put("limits", scale.limits().toString());
        }
        if (!data.findings().offsets().isEmpty()) {
            lines.put("offsets", String.join(",", Offsets.entries(data.findings().offsets())));
        }
        lines.put("covariance", design.fit().covariance().toString());
        lines.put("noise", Numbers.exact(design.fit().noise()));
        lines.put("mean", design.fit().mean().toString());
        Optional.ofNullable(gp.trend().regression()).ifPresent(fitted -> fitted.effects()
                .forEach((name, effect) -> lines.put("effect of " + name, effect)));
        return lines;
    }

    /** The same, and then the layout, for these methods. */
    public Map<String, String> withLayout(List<Method> methods, Tolerance tolerance) {
        Map<String, String> lines = model();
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
