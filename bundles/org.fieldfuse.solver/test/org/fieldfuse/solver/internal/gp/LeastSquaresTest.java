package org.fieldfuse.solver.internal.gp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.solver.internal.SolverCase;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Covariate;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeastSquaresTest extends SolverCase {
    private final Random random = new Random(1);
    private final GaussianProcess gp = prior("matern12(variance=1,scale=2)", 2, 0.01, 0);

    /** Two readings at one place count as one, so the level is near 5 and not at their plain average of 6.67. */
    @Test
    void aClusterCountsAsLittleMoreThanOneReading() {
        Readings readings = new Readings(Points.of(new double[] {0, 0}, new double[] {0, 0}, new double[] {500, 0}),
                new double[] {10, 10, 0});
        Trend trend = LeastSquares.generalised(MeanRule.CONSTANT, gp, readings);
        assertEquals(10 / 1.005 / (1 / 1.005 + 1 / 1.01), trend.at(readings.points())[0], 1e-9);
        assertArrayEquals(trend.at(readings.points()), trend.resolved().at(readings.points()), 1e-12);
    }

    @Test
    void theExactMethodAddsTheDoubtAboutTheMean() {
        Readings readings = new Readings(Points.of(new double[] {0, 0}, new double[] {500, 0}), new double[] {1, 3});
        Prediction far = new ExactPosterior(new GaussianProcess(engine, gp.space(), gp.kernel(), gp.noise(),
                LeastSquares.ordinary(MeanRule.CONSTANT, gp.space(), readings)), readings, true)
                .predict(Points.of(new double[] {250, 0}));
        assertEquals(2, far.mean()[0], 1e-9);
        assertEquals(1 + 1.01 / 2, far.variance()[0], 1e-9);
    }

    /** The field falls eastward as height rises, which hides that the value rises with height at any one place. */
    @ParameterizedTest
    @ValueSource(ints = {200, 1600})
    void aCovariatesSlopeIsRightWhereOrdinaryLeastSquaresGetsItsSignWrong(int size) {
        Points places = scatter(box(20, 20), size, random);
        double[] height = Vectors.of(size, i -> places.get(i, 0) + 2 * random.nextGaussian());
        Readings readings = new Readings(places.withCovariates(new double[][] {height}),
                Vectors.of(size, i -> 0.5 * height[i] - places.get(i, 0) + 0.1 * random.nextGaussian()));
        Space space = Space.plain(2).withCovariates(List.of(new Covariate("height", List.of())));
        ToDoubleFunction<Trend> slope = trend -> {
            double[] ends = trend.at(new Points(new double[2][2], new double[][] {{0, 1}}));
            return ends[1] - ends[0];
        };
        assertTrue(slope.applyAsDouble(LeastSquares.ordinary(MeanRule.CONSTANT, space, readings)) < -0.2);
        assertEquals(0.5, slope.applyAsDouble(LeastSquares.generalised(MeanRule.CONSTANT, new GaussianProcess(engine,
                space, BuiltInFamilies.kernel("matern32(variance=30,scale=20)", 2), 0.01, Trend.constant(0)),
                readings)),
                0.02);
    }

    @Test
    void readingsAlongALineGetNoSlopeAcrossIt() {
        double[] along = Vectors.of(30, i -> i);
        Trend trend = LeastSquares.generalised(MeanRule.LINEAR, gp, new Readings(new Points(new double[][] {along,
                along}),
                Vectors.of(30, i -> 2 * i))).resolved();
        assertArrayEquals(new double[] {1, 1}, trend.slopes(), 1e-6);
    }
}
