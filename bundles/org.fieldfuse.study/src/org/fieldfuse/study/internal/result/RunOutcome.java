package org.fieldfuse.study.internal.result;

import java.util.List;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.study.result.RunResult;
import org.fieldfuse.study.result.TransferLoss;
import org.fieldfuse.study.result.TrialScore;

/** A run's results, and its study with all choices written in. */
public record RunOutcome(Results results, LocatedStudy asRun) implements RunResult {
    /** Every result of a run is one of these. */
    public static RunOutcome of(RunResult result) {
        return (RunOutcome) result;
    }

    @Override
    public List<TrialScore> scores() {
        return results.scores();
    }

    @Override
    public List<TransferLoss> transfers() {
        return results.transfers();
    }
}
