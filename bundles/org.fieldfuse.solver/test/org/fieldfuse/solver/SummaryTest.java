package org.fieldfuse.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class SummaryTest {
    private static final double[][] PLACES = {{0}, {1}, {2}};

    @Test
    void aSupportSetThatHoldsTheReadingsGivesTheExactAnswerAfterATransfer() {
        try (FieldPrior prior = new FieldPrior(1, "matern12(variance=1,scale=1)", 1, 10)) {
            Summary moved = prior.summarise(PLACES, new double[][] {{1}}, new double[] {12})
                    .transferTo(new double[][] {{1}, {5}});
            assertArrayEquals(new double[] {11}, moved.means(new double[][] {{1}}), 1e-8);
            assertArrayEquals(new double[] {0.5}, moved.variances(new double[][] {{1}}), 1e-8);
            assertEquals(2, moved.plus(moved).readings());
        }
    }

    @Test
    void misuseIsRefused() {
        try (FieldPrior prior = new FieldPrior(1, "matern12(variance=1,scale=1)", 1, 0)) {
            Summary summary = prior.summarise(PLACES, new double[0][], new double[0]);
            assertThrows(IllegalArgumentException.class, () -> summary.plus(summary.transferTo(new double[][] {{7}})));
            assertThrows(IllegalArgumentException.class, () -> prior.summarise(PLACES, PLACES, new double[] {1}));
            assertThrows(IllegalArgumentException.class, () -> summary.means(new double[][] {{1, 2}}));
        }
    }
}
