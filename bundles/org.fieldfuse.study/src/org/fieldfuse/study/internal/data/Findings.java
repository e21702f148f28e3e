package org.fieldfuse.study.internal.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import org.fieldfuse.solver.internal.screening.Doubt;
import org.fieldfuse.study.internal.settings.CheckSettings;
import org.fieldfuse.study.result.Finding;

/**
 * What the check of some readings found, and what it took them to say.
 *
 * @param offsets what was subtracted from each agent's readings
 * @param doubts what the readings that are doubted add to a map's variance
 * @param addedNoise the mean of the noise that weights have added to the readings
 * @param warnings the findings as they were reported, one warning for each kind
 * @param named the readings that the study names, with their contents
 */
public record Findings(List<Finding> all, Map<String, Double> offsets, List<Doubt> doubts, double addedNoise,
        Account account, List<String> warnings, Optional<CheckSettings.Named> named) {

    public static final Findings NONE = new Findings(List.of(), Map.of(), List.of(), 0, Account.NONE, List.of(),
            Optional.empty());

    /** What the keys of {@link #lines} start with. */
    public static final String KEY = "finding ";

    /** For the description of a run. */
    public Map<String, String> lines() {
        Map<String, String> lines = new LinkedHashMap<>();
        all.forEach(finding -> lines.put(KEY + (lines.size() + 1), finding.treatment().label() + ": " + finding.text()
                + "."));
        return lines;
    }

    Findings naming(CheckSettings.Named rows) {
        return new Findings(all, offsets, doubts, addedNoise, account, warnings, Optional.of(rows));
    }
}

