package org.fieldfuse.study.internal.result;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

import org.fieldfuse.io.internal.write.CsvRow;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.study.result.Loss;
import org.fieldfuse.study.result.Theorem1Bound;
import org.fieldfuse.study.result.TransferLoss;

/** The columns of transfers.csv. They may be added to, and never renamed or removed. */
public final class TransferColumns {
    static final ResultColumn<TransferLoss> REPEAT = ResultColumn.number("repeat", t -> t.trial().repeat());
    static final ResultColumn<TransferLoss> STEP = ResultColumn.number("step", TransferLoss::step);
    static final ResultColumn<TransferLoss> AGENT = ResultColumn.text("agent", TransferLoss::agent);
    static final ResultColumn<TransferLoss> FROM = ResultColumn.number("from_area", TransferLoss::fromArea);
    static final ResultColumn<TransferLoss> TO = ResultColumn.number("to_area", TransferLoss::toArea);
    public static final ResultColumn<TransferLoss> LOSS = ResultColumn.number("loss", t -> t.loss().actual());
    public static final ResultColumn<TransferLoss> SHARE = ResultColumn.number("loss_share", t -> t.loss().share());
    public static final ResultColumn<TransferLoss> RESIDUAL_BOUND =
            ResultColumn.number("residual_bound", t -> t.loss().residualBound());
    public static final ResultColumn<TransferLoss> THEOREM1_BOUND = term("theorem1_bound", Theorem1Bound::bound);

    /** The main ones, with headings for people. */
    public static final List<ResultColumn<TransferLoss>> FOR_READING = List.of(
            ResultColumn.text("Method", t -> Method.titleOf(t.trial().method())), FROM.named("From"), TO.named("To"),
            ResultColumn.number("Lost (%)", t -> 100 * t.loss().share()), THEOREM1_BOUND.named("Theorem 1"),
            LOSS.named("Loss"), RESIDUAL_BOUND.named("Residual"), STEP.named("Step"), AGENT.named("Agent"),
            REPEAT.named("Repeat"));

    public static final List<ResultColumn<TransferLoss>> ALL = ScoreColumns.inTrial(TransferLoss::trial, List.of(STEP,
            AGENT, FROM, TO, ResultColumn.number("readings", TransferLoss::readings), LOSS, RESIDUAL_BOUND,
            THEOREM1_BOUND, term("t", Theorem1Bound::t), term("t_prime", Theorem1Bound::tPrime),
            term("epsilon_data", Theorem1Bound::epsilonData), term("epsilon_target", Theorem1Bound::epsilonTarget),
            term("inverse_norm", Theorem1Bound::inverseNorm), term("distance_term", Theorem1Bound::distanceTerm),
            term("conditioning_term", Theorem1Bound::conditioningTerm),
            ResultColumn.text("theorem1_note", t -> t.loss().theorem1Note()),
            ResultColumn.number("full_covariance", t -> t.loss().fullCovariance()), SHARE));

    private TransferColumns() {
    }

    /** Version 1 has no full covariance. */
    static TransferLoss read(CsvRow row, int version) {
        Optional<Theorem1Bound> theorem1 = Optional.of(new Theorem1Bound(row.number("theorem1_bound"), row.number("t"),
                row.number("t_prime"), row.number("epsilon_data"), row.number("epsilon_target"),
                row.number("inverse_norm"), row.number("distance_term"), row.number("conditioning_term")))
                .filter(terms -> !Double.isNaN(terms.t()));
        return new TransferLoss(ScoreColumns.trial(row, version), row.whole("step"), row.text("agent"),
                row.whole("from_area"),
                row.whole("to_area"), row.count("readings"),
                new Loss(row.number("loss"), version > 1 ? row.number("full_covariance") : Double.NaN,
                         row.number("residual_bound"), theorem1, row.text("theorem1_note")));
    }

    private static ResultColumn<TransferLoss> term(String name, ToDoubleFunction<Theorem1Bound> term) {
        return ResultColumn.number(name, t -> t.loss().theorem1().map(term::applyAsDouble).orElse(Double.NaN));
    }
}
