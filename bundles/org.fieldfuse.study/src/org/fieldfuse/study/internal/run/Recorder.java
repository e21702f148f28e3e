package org.fieldfuse.study.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.protocol.Costs;
import org.fieldfuse.solver.internal.protocol.Event;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.TransferRecord;
import org.fieldfuse.study.internal.result.EventKind;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.RunInfo;
import org.fieldfuse.study.internal.result.Snapshot;
import org.fieldfuse.study.internal.result.TeamEvent;
import org.fieldfuse.study.result.Accuracy;
import org.fieldfuse.study.result.Loss;
import org.fieldfuse.study.result.Theorem1Bound;
import org.fieldfuse.study.result.TransferLoss;
import org.fieldfuse.study.result.Trial;
import org.fieldfuse.study.result.TrialCost;
import org.fieldfuse.study.result.TrialScore;

/** Collects the scores, transfers and events of trials. */
final class Recorder {
    /** Past this many events, only first repeats add theirs. */
    private static final int MOST_EVENTS = 250_000;

    private final List<TrialScore> scores = new ArrayList<>();
    private final List<TransferLoss> transfers = new ArrayList<>();
    private final List<TeamEvent.InTrial> events = new ArrayList<>();
    private final Progress progress;
    private boolean hasWarned;

    Recorder(Progress progress) {
        this.progress = progress;
    }

    boolean wantsEvents(int repeat) {
        boolean wanted = repeat == 0 || events.size() < MOST_EVENTS;
        if (!wanted && !hasWarned) {
            progress.warn("There are over " + Numbers.count(MOST_EVENTS, "event")
                    + ". From here on only those of each first repeat are kept.");
            hasWarned = true;
        }
        return wanted;
    }

    /** The {@code names} are those of the agents. */
    void record(Trial trial, List<String> names, Accuracy accuracy, long readingsUsed, Journal journal) {
        Costs costs = journal.costs();
        scores.add(new TrialScore(trial, accuracy, new TrialCost(costs.seconds(), costs.slowestSeconds(),
                costs.messages(), costs.bytes(), costs.transfers(), costs.teamSummaries(), costs.mostAgentSummaries()),
                readingsUsed));
        transfers.addAll(transfers(trial, names, journal));
        for (Event event : journal.events()) {
            events.add(new TeamEvent.InTrial(trial, new TeamEvent(event.step(), names.get(event.agent()),
                    EventKind.of(event.kind()), event.area(), event.peer() < 0 ? "" : names.get(event.peer()),
                    event.bytes())));
        }
    }

    /** What has been recorded so far. */
    Results results(RunInfo info, Snapshot snapshot) {
        return new Results(info, List.copyOf(scores), List.copyOf(transfers), List.copyOf(events), snapshot);
    }

    static List<TransferLoss> transfers(Trial trial, List<String> names, Journal journal) {
        return journal.transfers().stream().map(transfer -> new TransferLoss(trial, transfer.step(),
                names.get(transfer.agent()), transfer.fromArea(), transfer.toArea(), transfer.readings(),
                loss(transfer))).toList();
    }

    private static Loss loss(TransferRecord transfer) {
        Optional<Theorem1Bound> theorem1 = Optional.ofNullable(transfer.bound().theorem1()).map(terms ->
                new Theorem1Bound(terms.bound(), terms.t(), terms.tPrime(), terms.epsilonData(), terms.epsilonTarget(),
                        terms.inverseNorm(), terms.distanceTerm(), terms.conditioningTerm()));
        return new Loss(transfer.loss(), transfer.fullCovariance(), transfer.bound().residual(), theorem1,
                theorem1.isPresent() ? "" : "Theorem 1 does not apply: " + transfer.bound().whyNot());
    }
}
