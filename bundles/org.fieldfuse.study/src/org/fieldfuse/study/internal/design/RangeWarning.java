package org.fieldfuse.study.internal.design;

import java.util.Optional;

import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.Study;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.PlainRange;
import org.fieldfuse.study.internal.settings.ValueScale;

/**
 * Notices a map that leaves the range of its readings, where no scale is chosen: under a design that is given whole.
 */
public final class RangeWarning {
    private RangeWarning() {
    }

    public static Optional<String> of(Pipeline pipeline, PredictedValues map) {
        Study study = pipeline.settings().study();
        Dataset data = pipeline.data();
        if (!(study.getData() instanceof FileData) || study.getChecks().getLimits() != null || !data.scale()
                .equals(ValueScale.PLAIN) || data.readings().size() < PlainRange.FEWEST) {
            return Optional.empty();
        }
        PlainRange range = new PlainRange(data.readings().values());
        String start = "The readings of " + data.quantity().name();
        if (range.isSkewed() && PlainRange.goesNegative(map.mean(), map.quantile(0.025, ValueScale.PLAIN))) {
            return Optional.of(start + " are positive and vary by factors, but the map or its intervals reach below "
                    + "zero. Model their logarithm, with " + Remedy.TRANSFORM.as("log") + ".");
        }
        return Optional.of(range.limits()).filter(limits -> PlainRange.leaves(limits, map.mean())).map(limits -> start
                + " keep within a range that the map leaves. If no value can, add " + Remedy.LIMITS.as(limits)
                + " to say so.");
    }
}
