package org.fieldfuse.model.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;

/** What a study says of agents that read too high or too low. Offsets are in the modelled units. */
public final class Offsets {
    public static final String AUTO = "auto";
    public static final String NONE = "none";

    private Offsets() {
    }

    /** Whether they are to be found and taken out. A design that is given whole uses its readings as they are. */
    public static boolean areEstimated(Study study) {
        return study.getData() instanceof FileData data && (data.getOffsets().equals(List.of(AUTO))
                || data.getOffsets().isEmpty() && !Studies.isAllGiven(study));
    }

    /** Those that it gives, by agent. */
    public static Map<String, Double> given(Study study) {
        Map<String, Double> offsets = new LinkedHashMap<>();
        if (study.getData() instanceof FileData data && !Set.of(List.of(AUTO), List.of(NONE))
                .contains(List.copyOf(data.getOffsets()))) {
            for (String entry : data.getOffsets()) {
                int sign = entry.lastIndexOf('=');
                if (sign < 1) {
                    throw new InputException("Offsets are auto, none, or a list such as A=1,B=-0.5, and not '" + entry
                    + "'.");
                }
                String agent = entry.substring(0, sign).strip();
                if (offsets.put(agent, Numbers.parse(entry.substring(sign + 1), "The offset of " + agent)) != null) {
                    throw new InputException("The offset of " + agent + " is given twice.");
                }
            }
        }
        return offsets;
    }

    /** As a study gives them. */
    public static List<String> entries(Map<String, Double> offsets) {
        return offsets.entrySet().stream().map(each -> each.getKey() + "=" + Numbers.exact(each.getValue())).toList();
    }
}
