package org.fieldfuse.solver.internal.gp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.solver.internal.algebra.Backends;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CensoringTest {

    private static final Censoring DRY = new Censoring(0, Double.POSITIVE_INFINITY);

    /** A normal number that is known to lie below its mean has the mean -√(2/π) and the variance 1 - 2/π. */
    @Test
    void aStandInGivesTheMomentsOfTheTruncatedNormal() {
        double[] standIn = DRY.standIn(0, 0, 1, 1);
        double gain = 1 / (1 + standIn[1]);
        assertEquals(-Math.sqrt(2 / Math.PI), gain * standIn[0], 1e-12);
        assertEquals(1 - 2 / Math.PI, 1 - gain, 1e-12);
        assertArrayEquals(new double[] {-standIn[0], standIn[1]}, new Censoring(Double.NEGATIVE_INFINITY, 0).standIn(0,
                0,
                1, 1), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1000, -30, 30, 1000})
    void aLimitFarFromWhatIsExpectedGivesFiniteNumbers(double expected) {
        double[] standIn = DRY.standIn(0, expected, 1, 1);
        double posterior = expected + (standIn[0] - expected) / (1 + standIn[1]);
        assertEquals(Math.min(0, expected), posterior, 0.2);
    }

    @Test
    void anOffsetMovesNoReadingOffALimitOrPastOne() {
        assertArrayEquals(new double[] {0, 0, 2}, new double[] {DRY.less(0, -1), DRY.less(0.5, 1), DRY.less(3, 1)});
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 900})
    void standInsFollowTheFieldBelowTheLimitAndLeaveOtherReadingsAlone(int count) {
        Points line = new Points(new double[][] {Vectors.of(count, i -> 0.3 * i)});
        Readings rain = new Readings(line, Vectors.of(count, i -> Math.max(0, Math.sin(line.get(i, 0)))));
        try (Engine engine = new Engine(Backends.JAVA, 1, Progress.SILENT)) {
            GaussianProcess gp = new GaussianProcess(engine, Space.plain(1), BuiltInFamilies.kernel(
                    "squared-exponential(variance=1,scale=1.5)", 1), 0.001, Trend.constant(0));
            Readings standIns = DRY.standIns(rain, some -> gp);
            assertTrue(new ExactPosterior(gp, standIns).predict(Points.of(new double[] {1.5 * Math.PI}))
                    .mean()[0] < -0.5);
            IntStream.range(0, count).filter(i -> rain.values()[i] > 0).forEach(i -> assertArrayEquals(
                    new double[] {rain.values()[i], 0}, new double[] {standIns.values()[i], standIns.ownNoise(i)}));
        }
    }
}
