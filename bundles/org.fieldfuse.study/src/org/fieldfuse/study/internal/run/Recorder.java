package org.fieldfuse.study.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.protocol.Costs;
import org.fieldfuse.solver.internal.protocol.Event;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.TransferRecord;
import org.fieldfuse.solver.internal.score.Scores;
import org.fieldfuse.solver.internal.summary.Theorem1;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.result.ResultsBuilder;
import org.fieldfuse.study.internal.result.Sheet;

/** Turns what one method did in one trial into rows of scores, transfers and events. */
final class Recorder {
    /** Past this many rows, only first repeats add their events. */
    private static final int MOST_EVENTS = 250_000;

    private final ResultsBuilder results;
    private final Progress progress;
    private boolean hasWarned;

    Recorder(ResultsBuilder results, Progress progress) {
        this.results = results;
        this.progress = progress;
    }

    boolean wantsEvents(int repeat) {
        boolean wanted = repeat == 0 || results.size(Sheet.EVENTS) < MOST_EVENTS;
        if (!wanted && !hasWarned) {
            progress.warn("There are over " + Numbers.count(MOST_EVENTS, "event")
                    + ". From here on only those of each first repeat are kept.");
            hasWarned = true;
        }
        return wanted;
    }

    void record(List<Object> leading, Trials.Trial trial, PredictedValues predicted, FusedMap map, Journal journal) {
        Scores scores = predicted.score(trial.test().values(), false);
        Costs costs = journal.costs();
        results.add(Sheet.SCORES, leading, scores.rmse(), scores.mae(), scores.crps(), scores.intervalScore(),
                scores.coverage(), costs.seconds(), costs.slowestSeconds(), costs.messages(), costs.bytes(),
                costs.transfers(), costs.teamSummaries(), costs.mostAgentSummaries(), map.readings());
        List<String> names = trial.names();
        recordTransfers(leading, names, journal);
        for (Event event : journal.events()) {
            results.add(Sheet.EVENTS, leading, event.step(), names.get(event.agent()), event.kind().id(),
                    event.area() < 0 ? Double.NaN : event.area(), event.peer() < 0 ? "" : names.get(event.peer()),
                    event.bytes());
        }
    }

    void recordTransfers(List<Object> leading, List<String> names, Journal journal) {
        for (TransferRecord transfer : journal.transfers()) {
            Theorem1 terms = transfer.bound().theorem1();
            List<Object> cells = new ArrayList<>(List.of(transfer.step(), names.get(transfer.agent()),
                    transfer.fromArea(), transfer.toArea(), transfer.readings(), transfer.loss(),
                    transfer.bound().residual()));
            cells.addAll(terms == null ? Collections.nCopies(8, Double.NaN)
                    : List.of(terms.bound(), terms.t(), terms.tPrime(), terms.epsilonData(), terms.epsilonTarget(),
                            terms.inverseNorm(), terms.distanceTerm(), terms.conditioningTerm()));
            cells.add(terms == null ? "Theorem 1 does not apply: " + transfer.bound().whyNot() : "");
            results.add(Sheet.TRANSFERS, leading, cells.toArray());
        }
    }
}
