package org.fieldfuse.solver.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.solver.internal.algebra.Backends;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.method.Mapper;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.method.Survey;
import org.fieldfuse.solver.internal.method.Tolerance;
import org.fieldfuse.solver.internal.movement.Replay;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.placement.SupportPlanner;
import org.fieldfuse.solver.internal.placement.SupportRule;
import org.fieldfuse.solver.internal.placement.UniformPlacement;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.junit.jupiter.api.AfterEach;

/** The base of all solver tests. The build runs them once on each back end, which the system property names. */
public abstract class SolverCase {
    protected static final String BACKEND = System.getProperty("fieldfuse.backend", Backends.JAVA);

    protected final Engine engine = new Engine(BACKEND, 2, Progress.SILENT);

    @AfterEach
    void closeEngine() {
        engine.close();
    }

    protected GaussianProcess prior(String covariance, int inputs, double noise, double mean) {
        return new GaussianProcess(engine, Space.plain(inputs), BuiltInFamilies.kernel(covariance, inputs), noise,
                Trend.constant(mean));
    }

    protected static Box box(double width, double height) {
        return new Box(new double[2], new double[] {width, height});
    }

    protected static Points scatter(Box box, int count, Random random) {
        return new Points(IntStream.range(0, box.dimension())
                .mapToObj(d -> Vectors.of(count, i -> box.lower()[d] + box.width(d) * random.nextDouble()))
                .toArray(double[][]::new));
    }

    /** Readings drawn from the prior. */
    protected static Readings draw(GaussianProcess gp, Points points, Random random) {
        Matrix root = gp.factor(gp.covariance(new Readings(points, new double[points.size()])), points, 0).lower();
        return new Readings(points, Vectors.plus(gp.trend().at(points),
                root.times(Vectors.of(points.size(), i -> random.nextGaussian()))));
    }

    protected static Survey survey(GaussianProcess gp, Partition partition, Itinerary itinerary, int supportSize,
            Rules rules) {
        SupportPlanner planner = new SupportPlanner(gp, partition, itinerary.readings().points(), 1);
        SupportRule rule = new SupportRule(new UniformPlacement(), new int[] {supportSize}, SupportRule.MARGIN);
        return new Survey(gp, partition, IntStream.range(0, partition.size()).mapToObj(a -> planner.forArea(a, rule))
                .toList(), new Lazy<>(() -> planner.common(rule)), itinerary, rules, Tolerance.of(0), true, 1);
    }

    /** With one agent for each area. */
    protected static Survey survey(GaussianProcess gp, Partition partition, Readings readings, int supportSize) {
        return survey(gp, partition, Replay.stationary(readings, partition, Rules.BLOCK_LIMIT), supportSize,
                new Rules(Rules.BLOCK_LIMIT, Rules.Keep.LATEST, 1));
    }

    protected static Survey varied(Survey survey, double tolerance, boolean mergeFirst, long seed) {
        return new Survey(survey.gp(), survey.partition(), survey.supports(), survey.commonSupport(),
                survey.itinerary(), survey.rules(), Tolerance.of(tolerance), mergeFirst, seed);
    }

    protected static Prediction predict(String method, Survey survey, Points targets, boolean blends) {
        Journal journal = Journal.brief(survey.itinerary().agents());
        return new Mapper(survey.gp(), survey.partition(), blends).predict(Method.named(method).gather(survey, journal),
                targets, journal);
    }

    protected static Prediction predict(String method, Survey survey, Points targets) {
        return predict(method, survey, targets, false);
    }

    protected static void assertClose(Prediction expected, Prediction actual, double tolerance) {
        assertArrayEquals(expected.mean(), actual.mean(), tolerance);
        assertArrayEquals(expected.variance(), actual.variance(), tolerance);
    }

    protected static double rmse(double[] a, double[] b) {
        double[] difference = Vectors.minus(a, b);
        return Math.sqrt(Vectors.dot(difference, difference) / a.length);
    }
}
