package org.fieldfuse.solver.internal.summary;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;

import org.fieldfuse.solver.internal.SolverCase;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.junit.jupiter.api.Test;

class LossTest extends SolverCase {
    private final GaussianProcess gp = prior("matern32(variance=1,scale=2)+matern12(variance=2,scale=9)", 2, 0.1, 0);
    private final Random random = new Random(1);
    private final Points readings = points(80, 0);
    private final SupportSet from = new SupportSet(gp, points(6, 0));
    private final SupportSet to = new SupportSet(gp, points(9, 5));

    private Points points(int count, double left) {
        return new Points(new double[][] {random.doubles(count, left, left + 5).toArray(),
            random.doubles(count, 0, 5).toArray()});
    }

    private double lossWith(Points more) {
        return LossBound.trueLoss(new SupportSet(gp, from.points().plus(more)), readings, to);
    }

    @Test
    void advisedPointsLowerTheLossByWhatIsPromisedAndTheFirstIsTheBest() {
        SupportAdvice advice = SupportAdvice.of(from, readings, to.points(), 4);
        double before = LossBound.trueLoss(from, readings, to);
        assertEquals(advice.remaining(), lossWith(advice.points()) / before, 1e-6);
        assertTrue(advice.points().size() == 4 && advice.remaining() < 0.5);
        assertEquals(readings.plus(to.points()).chunks(1).stream().mapToDouble(this::lossWith).min().orElseThrow(),
                lossWith(advice.points().range(0, 1)), 1e-6);
    }

    @Test
    void aSummaryFromTheFirstReleaseGetsNoBoundThatWouldBeTooLow() {
        LossStatistics now = new Block(from, new Readings(readings, new double[80])).lossStatistics();
        assertSame(now, now.received(from));
        assertTrue(LossBound.of(from, now, to).theorem1().bound() > LossBound.trueLoss(from, readings, to));
        LossStatistics old = new LossStatistics(new long[] {80, 0, 0, 0, 0, 0}, 0, now.residualTrace(),
                now.priorTrace());
        LossBound bound = LossBound.of(from, old.received(from).plus(now), to);
        assertTrue(bound.theorem1() == null && bound.whyNot().contains("kept no distances") && bound.residual() > 0);
    }
}
