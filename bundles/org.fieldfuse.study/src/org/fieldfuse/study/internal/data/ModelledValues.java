package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.internal.settings.ValueScale;

/** Turns values as they are written into those that are modelled. */
final class ModelledValues {
    private ModelledValues() {
    }

    /** Fails if a value has no place on the scale, and warns of those beyond its limits. */
    static Dataset of(Dataset written, ValueScale scale, Progress progress) {
        if (scale.equals(ValueScale.PLAIN)) {
            return written;
        }
        double[] values = written.readings().values();
        double[] modelled = Arrays.stream(values).map(scale::modelled).toArray();
        IntStream.range(0, values.length).filter(i -> !Double.isFinite(modelled[i])).findFirst().ifPresent(i -> {
            throw new InputException(written.origins().describe(1, i) + ": " + written.quantity().name() + " is "
                    + Numbers.exact(values[i]) + ", which has no logarithm. For real zeros use "
                    + Remedy.LIMITS.as("0:") + " in place "
                    + "of the transform. For values below what can be detected, keep it and give that level, as in "
                    + Remedy.LIMITS.as("0.1:") + ".");
        });
        IntToDoubleFunction excess = i -> scale.isLog() && values[i] >= 0 && values[i] < scale.limits().lower() ? 0
                : Math.abs(scale.limits().clamp(values[i]) - values[i]);
        int[] beyond = IntStream.range(0, values.length).filter(i -> excess.applyAsDouble(i) > 0).toArray();
        Arrays.stream(beyond).boxed().max(Comparator.comparingDouble(excess::applyAsDouble)).ifPresent(worst ->
                progress.warn("Took " + Numbers.count(beyond.length, "reading") + " beyond the limits as lying on "
                        + "them. The farthest is " + Numbers.exact(values[worst]) + ", in "
                        + written.origins().describe(1, worst)
                        + ". If that is no reading, correct it or leave it out."));
        return written.withValues(modelled).on(scale);
    }
}

