package org.fieldfuse.study.result;

import java.util.Optional;

/**
 * The scores of some predictions.
 *
 * @param count how many observations were scored; 0 if none was, or if that is not known
 * @param original in the units of the readings
 * @param logarithm of the logarithm, if that was modelled
 */
public record Accuracy(long count, Metrics original, Optional<Metrics> logarithm) {
    /** Of what was modelled: the logarithm, or else the value itself. */
    public Metrics modelled() {
        return logarithm.orElse(original);
    }
}
