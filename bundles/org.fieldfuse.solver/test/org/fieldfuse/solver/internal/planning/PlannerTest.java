package org.fieldfuse.solver.internal.planning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

import org.fieldfuse.covariance.internal.families.BuiltInFamilies;
import org.fieldfuse.solver.internal.algebra.Backends;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.ExactPosterior;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.gp.Trend;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {

    private static final Box DOMAIN = new Box(new double[] {0, 0}, new double[] {10, 10});
    private static final Points NOWHERE = Readings.none(2).points();

    private final Engine engine = new Engine(Backends.JAVA, 1, Progress.SILENT);
    private final GaussianProcess gp = new GaussianProcess(engine, Space.plain(2), BuiltInFamilies.kernel(
            "matern32(variance=1,scale=2)", 2), 0.05, Trend.constant(0));

    /** The western half has been read. */
    private final Points west = Points.lattice(new double[][] {{0.5, 1.5, 2.5, 3.5, 4.5}, {1, 3, 5, 7, 9}});
    private final Readings earlier = new Readings(west, Vectors.of(west.size(), i -> Math.sin(west.get(i, 1))));
    private final ExpectedMap map = new ExpectedMap(gp, DOMAIN, earlier, UnaryOperator.identity());

    @AfterEach
    void closeEngine() {
        engine.close();
    }

    private Planner planner(Region region) {
        return new Planner(map, region, Points::indices, Double.NaN);
    }

    private static Region open() {
        return new Region(Space.plain(2), DOMAIN, DOMAIN.centre(), (from, to) -> true);
    }

    @Test
    void theExpectedMapOfFewReadingsIsTheExactOne() {
        Points targets = Points.of(new double[] {2, 2}, new double[] {6, 5});
        Prediction exact = new ExactPosterior(gp, earlier).predict(targets);
        assertArrayEquals(exact.mean(), map.at(targets, NOWHERE).mean(), 0.02);
        assertArrayEquals(exact.variance(), map.at(targets, NOWHERE).variance(), 0.01);
        assertTrue(map.at(targets, targets).variance()[1] < gp.noise());
    }

    @Test
    void stationsGoWhereNothingWasRead() {
        Planner.Plan plan = planner(open()).stations(4);
        assertTrue(plan.routes().stream().allMatch(station -> station.get(0)[0] > 5));
        assertTrue(plan.after() < plan.usual() && plan.usual() < plan.before());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRouteKeepsItsLengthItsStartAndOffAWall(boolean returns) {
        Region walled = new Region(Space.plain(2), DOMAIN, DOMAIN.centre(), (from, to) -> Math.max(from[1], to[1]) < 8);
        double[] start = {1, 1};
        Planner.Plan plan = planner(walled).routes(new Assignment(List.of(start), 25, 0.5, returns));
        List<double[]> route = plan.routes().get(0);
        assertArrayEquals(start, route.get(0));
        assertEquals(returns, Arrays.equals(start, route.get(route.size() - 1)));
        assertTrue(walled.length(route) <= 25 + 1e-9 && route.stream().allMatch(place -> place[1] < 8));
        assertTrue(plan.after() < 0.8 * plan.before(), plan::toString);
    }
}
