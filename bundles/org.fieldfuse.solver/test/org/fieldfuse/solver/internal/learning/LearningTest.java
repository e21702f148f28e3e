package org.fieldfuse.solver.internal.learning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.covariance.internal.CovarianceSpec;
import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.solver.internal.SolverCase;
import org.fieldfuse.solver.internal.algebra.Backends;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.FieldSampler;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LearningTest extends SolverCase {
    private final Random random = new Random(5);

    private Fit learn(Readings readings, String covariance, double noise, MeanRule mean) {
        Points points = readings.points();
        return new ModelChoice(engine, BuiltInFamilies.create(), new Sample(Space.plain(points.dimension()), readings,
                null,
                scatter(points.bounds(), 200, new Random(1))), noise, 1)
                .choose(covariance == null ? null : CovarianceSpec.parse(covariance), mean);
    }

    private static void assertWithinFactor(double factor, double[] expected, double... actual) {
        assertArrayEquals(Arrays.stream(expected).map(Math::log).toArray(), Arrays.stream(actual).map(Math::log)
                .toArray(), Math.log(factor));
    }

    @ParameterizedTest
    @ValueSource(strings = {"matern32(variance=2,scale=900:700)+matern12(variance=1,scale=2000:3000)",
        "squared-exponential[lon](variance=2,scale=800)*rational-quadratic[lat](scale=900,alpha=2)",
        "tilted-matern[east,north](variance=2,scale=900:500,tilt=0.4,smoothness=0.8)",
        "matern(variance=1,scale=900,smoothness=3)",
        "matern52(variance=1,scale=800:600)+periodic(variance=1,period=3000:2000,smoothness=2)"})
    void gradientsAgreeWithFiniteDifferences(String expression) {
        Space earth = new Space(List.of(new Axis("lon", Axis.Kind.LONGITUDE), new Axis("lat", Axis.Kind.LATITUDE)));
        CovarianceModel model = new CovarianceModel(CovarianceSpec.parse(expression), BuiltInFamilies.create(),
                earth.layout());
        double[] at = DoubleStream.concat(Arrays.stream(model.given()), DoubleStream.of(0.1)).toArray();
        Readings residuals = new Readings(scatter(box(20, 20), 30, random), Vectors.of(30, i -> random.nextGaussian()));
        for (Likelihood likelihood
                : List.of(new Likelihood(engine, earth, List.of(new ExactTerm(residuals, new double[][] {Vectors.of(30,
                i -> 2)}),
 new ExactTerm(residuals.select(new int[] {1, 5, 9}), new double[0][]))),
                Likelihood.pitc(engine, earth, residuals, IntStream.range(0, 30).map(i -> i % 3).toArray(),
                        List.of(scatter(box(20, 20), 5, random))))) {
            double[] gradient = likelihood.at(model, at, true).gradient();
            for (int p = 0; p < at.length; p++) {
                int changed = p;
                DoubleUnaryOperator deviance = step -> likelihood.at(model,
                        Vectors.of(at.length, i -> i == changed ? at[i] * (1 + step) : at[i]), false).deviance();
                assertEquals((deviance.applyAsDouble(1e-5) - deviance.applyAsDouble(-1e-5)) / 2e-5, gradient[p] * at[p],
                        1e-4);
            }
        }
    }

    @Test
    void theParametersOfADrawnFieldAreRecovered() {
        GaussianProcess gp = prior("matern32(variance=4,scale=2:6)", 2, 0.2, 10);
        Fit fit = learn(draw(gp, scatter(box(30, 60), 400, random), random), "matern32", Double.NaN, MeanRule.CONSTANT);
        assertWithinFactor(1.4, new double[] {4, 2, 6}, fit.values());
        assertWithinFactor(1.8, new double[] {0.2}, fit.noise());
        assertEquals(List.of(), fit.warnings());
    }

    @Test
    void setsOfALargeFieldRecoverThemToo() {
        assumeTrue(BACKEND.equals(Backends.OPENBLAS), "it takes long on Commons Math, and runs on OpenBLAS");
        GaussianProcess gp = prior("squared-exponential(variance=3,scale=4:9)", 2, 0.1, 0);
        FieldSampler sampler = new FieldSampler(gp,
                new double[][] {Vectors.of(150, i -> i), Vectors.of(150, i -> 2 * i)});
        Fit fit = learn(new Readings(sampler.sites(), sampler.draw(random)), null, Double.NaN, null);
        assertTrue(fit.covariance().toString().matches("squared-exponential\\([^+]*"), fit.covariance().toString());
        assertEquals(MeanRule.CONSTANT, fit.mean());
        assertWithinFactor(1.2, new double[] {3, 4, 9}, fit.values());
        assertWithinFactor(1.05, new double[] {0.1}, fit.noise());
    }

    @Test
    void whatIsGivenStaysFixed() {
        Readings readings = draw(prior("matern52(variance=1,scale=3)", 2, 0.1, 0), scatter(box(20, 20), 80, random),
                random);
        Fit fit = learn(readings, "matern52(scale=?:1.2345678)", 0.3, MeanRule.fixed(0));
        assertEquals(1.2345678, fit.values()[2]);
        assertEquals(0.3, fit.noise());
        assertEquals(2, fit.freeParameters());
    }

    @Test
    void nothingDependsOnUnitsOrOrigins() {
        Readings readings = draw(prior("matern52(variance=1,scale=3)", 2, 0.05, 0), scatter(box(20, 20), 120, random),
                random);
        Fit plain = learn(readings, null, Double.NaN, null);
        Fit moved = learn(new Readings(readings.points().scaled(new double[] {-4e3, 7}, new double[] {1e-3, 1e-3}),
                Vectors.of(120, i -> 273 + 1e-4 * readings.values()[i])), null, Double.NaN, null);
        assertEquals(plain.model().slots().get(0).label(), moved.model().slots().get(0).label());
        assertWithinFactor(1.0001, plain.values(), moved.values()[0] * 1e8, moved.values()[1] / 1e3,
                moved.values()[2] / 1e3);
        assertWithinFactor(1.0001, new double[] {plain.noise()}, moved.noise() * 1e8);
    }

    @Test
    void aSteepSlopeGetsALinearMean() {
        Points points = scatter(box(20, 20), 150, random);
        Readings sloped = new Readings(points, Vectors.of(150, i -> 9 * points.get(i, 0) + random.nextGaussian()));
        assertEquals(MeanRule.LINEAR, learn(sloped, "matern12", Double.NaN, null).mean());
    }

    @Test
    void aParameterOnItsBoundDrawsAWarning() {
        Points points = scatter(box(20, 20), 80, random);
        Fit fit = learn(new Readings(points, Vectors.of(80, i -> Math.sin(points.get(i, 0)))), "matern32", 1e-4,
                MeanRule.CONSTANT);
        assertTrue(fit.warnings().stream().anyMatch(w -> w.contains("scale along x2 on its upper bound")),
                fit.warnings().toString());
    }

    @Test
    void sharedScalesAreLearnedAsOneAndAQuestionMarkLearnsEach() {
        Readings readings = draw(prior("matern32(variance=1,scale=2:5)", 2, 0.05, 0), scatter(box(20, 20), 150, random),
                random);
        Fit shared = learn(readings, "matern32(scale=shared)", Double.NaN, MeanRule.CONSTANT);
        assertEquals(shared.values()[1], shared.values()[2]);
        assertEquals(3, shared.freeParameters());
        Fit each = learn(readings, "matern32(scale=?)", Double.NaN, MeanRule.CONSTANT);
        assertTrue(each.values()[1] < shared.values()[1] && shared.values()[1] < each.values()[2]);
    }

    @Test
    void aSmoothnessIsLearned() {
        Readings readings = draw(prior("matern(variance=1,scale=3,smoothness=1)", 2, 1e-4, 0),
                scatter(box(20, 20), 300, random), random);
        assertWithinFactor(1.3, new double[] {1},
                learn(readings, "matern(scale=shared)", 1e-4, MeanRule.CONSTANT).values()[3]);
    }

    @Test
    void aStretchIsTakenOnlyWhereTheFieldHasOne() {
        Function<String, Fit> chosen = scales -> learn(draw(prior("matern32(variance=1,scale=" + scales + ")", 2, 0.02,
                0),
                scatter(box(20, 20), 120, random), random), null, Double.NaN, null);
        Fit round = chosen.apply("4");
        assertEquals(round.values()[1], round.values()[2]);
        Fit drawnOut = chosen.apply("2:12");
        assertWithinFactor(1.6, new double[] {6}, drawnOut.values()[2] / drawnOut.values()[1]);
    }

    @Test
    void verySmoothRidgesAlongADiagonalGetATiltThoughOneAgentReadNearlyAll() {
        Points points = scatter(box(1, 1), 150, random);
        Readings ridges = new Readings(points,
                Vectors.of(150, i -> Math.sin(12 * (points.get(i, 0) + points.get(i, 1)))
                + 0.05 * random.nextGaussian()));
        Fit fit = new ModelChoice(engine, BuiltInFamilies.create(), new Sample(Space.plain(2), ridges,
                IntStream.range(0, 150).map(i -> i == 0 ? 1 : 0).toArray(), scatter(box(1, 1), 200, random)),
                Double.NaN, 1)
                .choose(null, MeanRule.CONSTANT);
        assertTrue(fit.covariance().toString().matches("tilted-matern(52)?\\(.*tilt=-0\\.9.*"), fit.covariance()
                .toString());
    }

    @Test
    void aSensorThatStoodStillDoesNotRuleTheFit() {
        assumeTrue(BACKEND.equals(Backends.OPENBLAS), "it takes long on Commons Math, and runs on OpenBLAS");
        Readings field = draw(prior("matern32(variance=4,scale=4)", 2, 0.25, 0), scatter(box(30, 30), 500, random),
                random);
        Readings parked = field.select(IntStream.range(0, 4500).map(i -> i < 500 ? i : i % 4).toArray());
        Fit fit = learn(parked.withValues(Vectors.of(4500, i -> parked.values()[i] + 0.01 * random.nextGaussian())),
                null,
                Double.NaN, MeanRule.CONSTANT);
        GaussianProcess gp = fit.centred(engine, Space.plain(2));
        assertEquals(0.74, gp.correlation(new double[2], new double[] {2, 0}), 0.12, fit.covariance().toString());
    }

    @Test
    void aPeriodIsFound() {
        Points points = scatter(new Box(new double[1], new double[] {50}), 120, random);
        Fit fit = learn(new Readings(points,
                Vectors.of(120, i -> Math.sin(2 * Math.PI * points.get(i, 0) / 7) + 0.1 * random.nextGaussian())),
                "periodic", Double.NaN, MeanRule.CONSTANT);
        assertEquals(0, Math.IEEEremainder(fit.values()[1], 7), 0.1);
        assertWithinFactor(1.5, new double[] {0.01}, fit.noise());
    }
}
