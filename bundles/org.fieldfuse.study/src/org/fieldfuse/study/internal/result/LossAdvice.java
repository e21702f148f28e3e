package org.fieldfuse.study.internal.result;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.study.result.Loss;
import org.fieldfuse.study.result.Theorem1Bound;
import org.fieldfuse.study.result.TransferLoss;

/** Explains one transfer's bounds in words. */
public final class LossAdvice {
    private LossAdvice() {
    }

    /** What was lost, its two bounds, and the terms of Theorem 1. */
    public static String explain(TransferLoss transfer) {
        Loss loss = transfer.loss();
        String lost = Double.isNaN(loss.actual()) ? "" : " Its true loss is " + Numbers.brief(loss.actual())
                + (Double.isNaN(loss.share()) ? "." : ", which is " + Numbers.percent(loss.share())
                        + " of the covariance that it should carry.");
        return "This transfer takes " + Numbers.count(transfer.readings(), "reading") + " from area "
                + transfer.fromArea() + " to area " + transfer.toArea() + "." + lost + " The residual bound is "
                + Numbers.brief(loss.residualBound()) + ". "
                + loss.theorem1().map(LossAdvice::explain).orElse(loss.theorem1Note() + ".");
    }

    private static String explain(Theorem1Bound terms) {
        String cause = terms.conditioningTerm() > terms.distanceTerm()
                ? "‖Σ⁻¹‖ dominates it, so more points raise this bound even as they lower the true loss."
                : terms.epsilonTarget() > terms.epsilonData()
                ? "The distance between the two support sets dominates it."
                : "The distance from readings to support points dominates it.";
        return "Theorem 1's bound is " + Numbers.brief(terms.bound()) + ", with T = " + Numbers.brief(terms.t())
                + ", T′ = " + Numbers.brief(terms.tPrime()) + ", ε(D) = " + Numbers.brief(terms.epsilonData())
                + ", ε(S′) = " + Numbers.brief(terms.epsilonTarget()) + " and ‖Σ⁻¹‖ = "
                + Numbers.brief(terms.inverseNorm()) + ". " + cause;
    }
}
