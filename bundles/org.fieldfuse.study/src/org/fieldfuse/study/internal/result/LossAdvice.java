package org.fieldfuse.study.internal.result;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.study.result.Loss;
import org.fieldfuse.study.result.Theorem1Bound;
import org.fieldfuse.study.result.TransferLoss;

/** Explains one transfer's bounds in words. */
public final class LossAdvice {
    private LossAdvice() {
    }

    /** The terms of Theorem 1, which of them dominates, and what would lower it. */
    public static String explain(TransferLoss transfer) {
        Loss loss = transfer.loss();
        String head = "From area " + transfer.fromArea() + " to area " + transfer.toArea() + ", "
                + Numbers.count(transfer.readings(), "reading") + ": "
                + (Double.isNaN(loss.actual()) ? "" : "true loss " + Numbers.brief(loss.actual()) + ", ")
                + "residual bound " + Numbers.brief(loss.residualBound());
        return head + loss.theorem1().map(LossAdvice::explain).orElse(".\n" + loss.theorem1Note()
                + ". The residual bound holds for any covariance; more support points in the source area lower it.");
    }

    private static String explain(Theorem1Bound terms) {
        String advice;
        if (terms.conditioningTerm() > terms.distanceTerm()) {
            advice = "The conditioning term dominates (" + Numbers.brief(terms.conditioningTerm()) + " against "
                    + Numbers.brief(terms.distanceTerm()) + "): support points are close for this length-scale. Fewer "
                    + "or wider-spaced points would lower the bound, though not the true loss.";
        } else if (terms.epsilonTarget() > terms.epsilonData()) {
            advice = "The distance between the support sets dominates. A wider margin or smaller areas would lower it.";
        } else {
            advice = "The distance from readings to support points dominates. More points, or k-means placement, would "
                    + "lower it.";
        }
        return ", Theorem 1 bound " + Numbers.brief(terms.bound()) + ".\nT = " + Numbers.brief(terms.t()) + ",  T′ = "
                + Numbers.brief(terms.tPrime()) + ",  ε(D) = " + Numbers.brief(terms.epsilonData()) + ",  ε(S′) = "
                + Numbers.brief(terms.epsilonTarget()) + ",  ‖Σ(S,S)⁻¹‖ = " + Numbers.brief(terms.inverseNorm()) + "\n"
                + advice;
    }
}
