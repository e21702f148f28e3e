package org.fieldfuse.study.internal.result;

import java.util.function.Function;

import org.fieldfuse.covariance.internal.Numbers;

/** Explains one transfer's bounds in words. */
public final class LossAdvice {
    private LossAdvice() {
    }

    /**
     * For a row of {@link Sheet#TRANSFERS}: the terms of Theorem 1, which of them dominates, and what would lower it.
     */
    public static String explain(ResultTable transfers, int row) {
        Function<String, String> shown = column -> Numbers.brief(transfers.number(row, column));
        String head = "From area " + shown.apply("from_area") + " to area " + shown.apply("to_area") + ", "
                + Numbers.count((long) transfers.number(row, "readings"), "reading") + ": "
                + (Double.isNaN(transfers.number(row, "loss")) ? "" : "true loss " + shown.apply("loss") + ", ")
                + "residual bound " + shown.apply("residual_bound");
        String note = transfers.text(row, "theorem1_note");
        if (!note.isEmpty()) {
            return head + ".\n" + note + ". The residual bound holds for any covariance; more support points in the "
                    + "source area lower it.";
        }
        String advice;
        if (transfers.number(row, "conditioning_term") > transfers.number(row, "distance_term")) {
            advice = "The conditioning term dominates (" + shown.apply("conditioning_term") + " against "
                    + shown.apply("distance_term") + "): support points are close for this length-scale. Fewer or "
                    + "wider-spaced points would lower the bound, though not the true loss.";
        } else if (transfers.number(row, "epsilon_target") > transfers.number(row, "epsilon_data")) {
            advice = "The distance between the support sets dominates. A wider margin or smaller areas would lower it.";
        } else {
            advice = "The distance from readings to support points dominates. More points, or k-means placement, would "
                    + "lower it.";
        }
        return head + ", Theorem 1 bound " + shown.apply("theorem1_bound") + ".\nT = " + shown.apply("t") + ",  T′ = "
                + shown.apply("t_prime") + ",  ε(D) = " + shown.apply("epsilon_data") + ",  ε(S′) = "
                + shown.apply("epsilon_target") + ",  ‖Σ(S,S)⁻¹‖ = " + shown.apply("inverse_norm") + "\n" + advice;
    }
}
