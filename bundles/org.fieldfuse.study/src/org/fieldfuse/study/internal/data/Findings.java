package org.fieldfuse.study.internal.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the check of some readings found.
 *
 * @param areDropped whether the readings that look wrong were left out
 * @param offsets what was subtracted from each agent's readings
 * @param warnings the findings as they were reported, one warning for each kind
 */
public record Findings(List<Finding> all, boolean areDropped, Map<String, Double> offsets, List<String> warnings) {
    public static final Findings NONE = new Findings(List.of(), false, Map.of(), List.of());
    /** What the keys of {@link #lines} start with. */
    public static final String KEY = "finding ";

    /** For the description of a run. */
    public Map<String, String> lines() {
        Map<String, String> lines = new LinkedHashMap<>();
        all.forEach(finding -> lines.put(KEY + (lines.size() + 1), (areDropped ? "Left out: " : "Kept: ")
                + finding.text() + "."));
        return lines;
    }
}
