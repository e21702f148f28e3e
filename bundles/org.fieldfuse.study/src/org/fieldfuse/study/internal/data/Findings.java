package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.screening.Doubt;

/**
 * What the check of some readings found, and what it took them to say.
 *
 * @param offsets what was subtracted from each agent's readings
 * @param doubts what the readings that are doubted add to a map's variance
 * @param addedNoise the mean of the noise that weights have added to the readings
 * @param assumed what was chosen for the user, each with the option that turns it off
 * @param warnings the findings as they were reported, one warning for each kind
 */
public record Findings(List<Finding> all, Map<String, Double> offsets, List<Doubt> doubts, double addedNoise,
        List<String> assumed, List<String> warnings) {
    public static final Findings NONE = new Findings(List.of(), Map.of(), List.of(), 0, List.of(), List.of());
    /** What the keys of {@link #lines} start with. */
    public static final String KEY = "finding ";

    /** For the description of a run. */
    public Map<String, String> lines() {
        Map<String, String> lines = new LinkedHashMap<>();
        all.forEach(finding -> lines.put(KEY + (lines.size() + 1), finding.treatment().label() + ": " + finding.text()
                + "."));
        return lines;
    }

    /** How many readings got a treatment. */
    public int count(Finding.Treatment treatment) {
        return all.stream().filter(finding -> finding.treatment() == treatment)
                .mapToInt(finding -> finding.places().size()).sum();
    }

    /** In one line. Nothing if the readings were taken as they came. */
    public Optional<String> account() {
        return Optional.of(Stream.concat(Arrays.stream(Finding.Treatment.values()).filter(each -> count(each) > 0)
                .map(each -> each.label() + ": " + Numbers.count(count(each), "reading")
                        + (each == Finding.Treatment.KEPT ? " that the check named." : ".")),
                Stream.of("Assumed: " + String.join("; ", assumed) + ".").filter(text -> !assumed.isEmpty()))
                .collect(Collectors.joining(" "))).filter(text -> !text.isEmpty());
    }
}
