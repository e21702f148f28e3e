package org.fieldfuse.study.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.study.result.Finding;

/**
 * What a check did, in sum.
 *
 * @param counts how many readings got each treatment
 * @param assumed what was chosen for the user, each with the setting that turns it off
 */
public record Account(Map<Finding.Treatment, Long> counts, List<String> assumed) implements Serializable {

    public static final Account NONE = new Account(Map.of(), List.of());

    static Account of(List<Finding> findings, List<String> assumed) {
        return new Account(findings.stream().collect(Collectors.toMap(Finding::treatment,
                finding -> (long) finding.places().length, Long::sum)), List.copyOf(assumed));
    }

    /** With that of other readings. */
    public Account plus(Account other) {
        Map<Finding.Treatment, Long> sums = new HashMap<>(counts);
        other.counts.forEach((treatment, count) -> sums.merge(treatment, count, Long::sum));
        return new Account(sums, Stream.concat(assumed.stream(), other.assumed.stream()).distinct().toList());
    }

    /** Nothing if the readings were taken as they came. */
    public Optional<String> line() {
        Stream<String> treated = Arrays.stream(Finding.Treatment.values()).filter(counts::containsKey)
                .map(each -> each.label() + ": " + Numbers.count(counts.get(each), "reading")
                        + (each == Finding.Treatment.KEPT ? " that the check named." : "."));
        return Optional.of(Stream.concat(treated, Stream.of("Assumed: " + String.join("; ", assumed) + ".")
                .filter(text -> !assumed.isEmpty())).collect(Collectors.joining(" "))).filter(text -> !text.isEmpty());
    }
}
