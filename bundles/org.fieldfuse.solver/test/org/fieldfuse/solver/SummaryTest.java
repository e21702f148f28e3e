package org.fieldfuse.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;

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

    /** Two agents read the same place from sets of their own, and a third set lies some way off. */
    @Test
    void aJointTransferDoesNotCountSharedKnowledgeTwice() {
        try (FieldPrior prior = new FieldPrior(1, "matern12(variance=1,scale=1)", 1e-6, 0)) {
            double[][] here = {{0}};
            double[][] there = {{1}};
            Summary one = prior.summarise(here, here, new double[] {2});
            Summary other = prior.summarise(here, here, new double[] {2});
            Summary joint = prior.transferJointly(List.of(one, other), there);
            assertEquals(2, joint.readings());
            assertEquals(2 * Math.exp(-1), joint.means(there)[0], 1e-5);
            assertEquals(1 - Math.exp(-2), joint.variances(there)[0], 1e-5);
            assertEquals(1.296, one.transferTo(there).plus(other.transferTo(there)).means(there)[0], 1e-3);
        }
    }
}
