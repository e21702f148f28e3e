package org.fieldfuse.study.result;

import java.util.List;

import org.fieldfuse.model.LocatedStudy;

/** What a run gave, or has given so far. Not meant to be implemented by others. */
public interface RunResult {
    /** One for each method, setting and repeat. */
    List<TrialScore> scores();

    /** One for each transfer, if the study measures their loss. */
    List<TransferLoss> transfers();

    /** The study with all that was learned or chosen written in. */
    LocatedStudy asRun();
}
