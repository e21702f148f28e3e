package org.fieldfuse.study.internal.result;

import java.util.List;
import java.util.function.ToDoubleFunction;

import org.fieldfuse.study.result.Setting;
import org.fieldfuse.study.result.TrialScore;

/** The trials of one method on one setting. */
public record Repeats(String method, Setting setting, List<TrialScore> trials) {
    public double[] values(ToDoubleFunction<TrialScore> score) {
        return trials.stream().mapToDouble(score).toArray();
    }

    public Average average(ToDoubleFunction<TrialScore> score) {
        return Average.of(values(score));
    }
}
