package org.fieldfuse.study.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

import org.fieldfuse.study.result.TransferLoss;
import org.fieldfuse.study.result.Trial;
import org.fieldfuse.study.result.TrialScore;

/** All that a run gave, or has given so far. Immutable. */
public record Results(RunInfo info, List<TrialScore> scores, List<TransferLoss> transfers,
        List<TeamEvent.InTrial> events, Snapshot snapshot) {
    /** The ids of the methods, in the order in which they were run. */
    public List<String> methods() {
        return scores.stream().map(score -> score.trial().method()).distinct().toList();
    }

    /** Those of the trials that the pictures show. */
    public List<TransferLoss> shownTransfers() {
        return transfers.stream().filter(transfer -> info.isShown(transfer.trial())).toList();
    }

    /** For each method and setting. */
    public List<Repeats> summary() {
        return scores.stream().collect(Collectors.groupingBy(
                score -> new Trial(score.trial().method(), 0, score.trial().setting()), LinkedHashMap::new,
                Collectors.toList())).entrySet().stream()
                .map(entry -> new Repeats(entry.getKey().method(), entry.getKey().setting(), entry.getValue()))
                .toList();
    }

    /** For each method, at the setting that the pictures show. */
    public List<Repeats> shownSummary() {
        return summary().stream().filter(repeats -> repeats.setting().equals(info.shown())).toList();
    }
}
