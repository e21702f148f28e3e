package org.fieldfuse.model.internal;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

import org.eclipse.emf.common.util.ECollections;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.AgentOffset;
import org.fieldfuse.model.Checks;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;

/** What a study says of agents that read too high or too low. Offsets are in the modelled units. */
public final class Offsets {

    private static final List<String> AUTO = List.of("auto");
    private static final List<String> NONE = List.of("none");

    private Offsets() {
    }

    /** Whether they are to be found and taken out. A design that is given whole uses its readings as they are. */
    public static boolean areEstimated(Study study) {
        Checks checks = study.getChecks();
        return study.getData() instanceof FileData && Objects.requireNonNullElse(checks.getEstimatesOffsets(),
                checks.getOffsets().isEmpty() && !Studies.isAllGiven(study));
    }

    /** Those that it gives, by agent. */
    public static Map<String, Double> given(Study study) {
        Map<String, Double> offsets = new LinkedHashMap<>();
        for (AgentOffset each : study.getChecks().getOffsets()) {
            if (!Double.isFinite(each.getOffset())) {
                throw new InputException("The offset of " + each.getAgent() + " is no number.");
            }
            if (offsets.put(each.getAgent(), each.getOffset()) != null) {
                throw new InputException("The offset of " + each.getAgent() + " is given twice.");
            }
        }
        return offsets;
    }

    public static void give(Checks checks, Map<String, Double> offsets) {
        ECollections.setEList(checks.getOffsets(), offsets.entrySet().stream()
                .map(each -> offset(each.getKey(), each.getValue())).toList());
    }

    /** From what is typed: auto, none, entries such as A=1.5, or nothing. */
    public static void set(Checks checks, List<String> typed) {
        boolean isRule = typed.equals(AUTO) || typed.equals(NONE);
        ECollections.setEList(checks.getOffsets(), typed.stream().filter(entry -> !isRule).map(Offsets::parse)
                .toList());
        checks.setEstimatesOffsets(isRule ? Boolean.valueOf(typed.equals(AUTO)) : null);
    }

    /** As they would be typed. */
    public static List<String> typed(Checks checks) {
        if (checks.getEstimatesOffsets() != null && checks.getOffsets().isEmpty()) {
            return checks.getEstimatesOffsets() ? AUTO : NONE;
        }
        return checks.getOffsets().stream().map(each -> each.getAgent() + "=" + Numbers.exact(each.getOffset()))
                .toList();
    }

    public static String text(Map<String, Double> offsets) {
        return offsets.entrySet().stream().map(each -> each.getKey() + "=" + Numbers.exact(each.getValue()))
                .collect(Collectors.joining(","));
    }

    private static AgentOffset parse(String entry) {
        int sign = entry.lastIndexOf('=');
        if (sign < 1) {
            throw new InputException("Offsets are auto, none, or a list such as A=1,B=-0.5, and not '" + entry + "'.");
        }
        String agent = Normalizer.normalize(entry.substring(0, sign).strip(), Normalizer.Form.NFC);
        return offset(agent, Numbers.parse(entry.substring(sign + 1), "The offset of " + agent));
    }

    private static AgentOffset offset(String agent, double value) {
        AgentOffset offset = Studies.FACTORY.createAgentOffset();
        offset.setAgent(agent);
        offset.setOffset(value);
        return offset;
    }
}
