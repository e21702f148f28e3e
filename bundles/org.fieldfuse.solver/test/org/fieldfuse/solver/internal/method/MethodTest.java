package org.fieldfuse.solver.internal.method;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.SolverCase;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.ExactPosterior;
import org.fieldfuse.solver.internal.gp.FieldSampler;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.movement.Lawnmower;
import org.fieldfuse.solver.internal.movement.Mission;
import org.fieldfuse.solver.internal.movement.Terrain;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.protocol.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MethodTest extends SolverCase {
    private final Random random = new Random(4);

    @Test
    void oneAreaWithOwnDataIsTheExactProcess() {
        GaussianProcess gp = prior("matern32(variance=2,scale=3)+matern12(variance=1,scale=9)", 2, 0.1, 5);
        Survey survey = survey(gp, Partition.grid(box(10, 10), 1, 1),
                draw(gp, scatter(box(10, 10), 800, random), random), 5);
        Points targets = scatter(box(12, 12), 530, random);
        assertClose(predict("exact", survey, targets), predict("ass-plus", survey, targets), 1e-8);
    }

    @Test
    void awkwardReadingsGiveFiniteMeansAndVariancesThatAreNotNegative() {
        for (double noise : new double[] {0, 1e-12, 0.1}) {
            for (String covariance : List.of("squared-exponential(variance=1,scale=50)",
                    "matern12(variance=1e8,scale=0.01)")) {
                Box far = new Box(new double[] {5e6, 7e6}, new double[] {5e6 + 20, 7e6 + 10});
                Points some = scatter(far.with(0, 5e6, 5e6 + 9), 12, random);
                for (Readings readings
                        : List.of(new Readings(some.plus(some), Vectors.of(24, i -> random.nextGaussian())),
                        new Readings(some, Vectors.of(12, i -> 7)), new Readings(some.range(0, 1), new double[] {3}))) {
                    Survey survey = survey(prior(covariance, 2, noise, 0), Partition.grid(far, 2, 1), readings, 16);
                    for (Method method : Method.ALL) {
                        Prediction map = predict(method.id(), survey, some.plus(scatter(far.widened(1), 10, random)),
                                true);
                        assertTrue(Arrays.stream(map.mean()).allMatch(Double::isFinite), method.id());
                        assertTrue(Arrays.stream(map.variance()).allMatch(v -> v >= 0 && Double.isFinite(v)),
                                method.id());
                    }
                }
            }
        }
    }

    @Test
    void aReadingWithMuchNoiseOfItsOwnHardlyCounts() {
        GaussianProcess gp = prior("matern32(variance=1,scale=3)", 2, 0.01, 0);
        Readings good = draw(gp, scatter(box(20, 10), 40, random), random);
        Readings all = new Readings(good.points().plus(Points.of(new double[] {5, 5})),
                Vectors.of(41, i -> i < 40 ? good.values()[i] : 1e3),
                Vectors.of(41, i -> i < 40 ? 0 : 1e12));
        Partition partition = Partition.grid(box(20, 10), 2, 1);
        for (String method : List.of("ass-plus", "exact")) {
            assertClose(predict(method, survey(gp, partition, good, 9), good.points()),
                    predict(method, survey(gp, partition, all, 9), good.points()), 1e-6);
        }
    }

    @Test
    void skippingWeakPairsSavesTransfersAndChangesLessThanTheTolerance() {
        GaussianProcess gp = prior("matern32(variance=1,scale=3)", 2, 0.05, 0);
        Survey full = survey(gp, Partition.grid(box(80, 10), 8, 1), draw(gp, scatter(box(80, 10), 300, random), random),
                16);
        Points targets = scatter(box(80, 10), 100, random);
        assertArrayEquals(new int[] {1, 2, 3, 4, 5}, new Coupling(gp, full.supports()).coupledTo(3, 0.01));
        assertEquals(8, new Coupling(gp, full.supports()).coupledTo(3, 0).length);
        for (double tolerance : new double[] {1e-4, 0.01, 0.1}) {
            assertClose(predict("ass-plus", full, targets), predict("ass-plus", varied(full, tolerance, true, 1),
                    targets), tolerance);
        }
    }

    @Test
    void sharingMatricesAmongCongruentAreasChangesNothingAndTruncatingThemLittle() {
        GaussianProcess gp = prior("matern32(variance=1,scale=6)", 2, 0.01, 0);
        Survey grid = survey(gp, Partition.grid(box(80, 10), 8, 1), draw(gp, scatter(box(80, 10), 400, random), random),
                36);
        Survey unlike = new Survey(gp, grid.partition(), grid.supports().stream().map(points -> points.select(
                Sampling.choose(36, 36, random))).toList(), grid.commonSupport(), grid.itinerary(), grid.rules(),
                Tolerance.of(0),
                true, 1);
        assertEquals(1, new Congruence(gp, grid.supports()).commonest(Stream.of(new int[] {3, 0}), 1, 9).size());
        assertEquals(0, new Congruence(gp, unlike.supports()).commonest(Stream.of(new int[] {3, 0}), 1, 9).size());
        Points targets = scatter(box(80, 10), 100, random);
        assertClose(predict("ass", unlike, targets), predict("ass", grid, targets), 1e-8);
        Prediction whole = predict("ass", varied(unlike, 0.3, true, 1), targets);
        Prediction truncated = predict("ass", varied(grid, 0.3, true, 1), targets);
        assertClose(whole, truncated, 0.003);
        assertTrue(rmse(whole.mean(), truncated.mean()) > 1e-8, "nothing was truncated");
    }

    @Test
    void blendingLeavesNoSeam() {
        GaussianProcess gp = prior("matern32(variance=1,scale=2)+matern12(variance=1,scale=20)", 2, 0.01, 0);
        Survey survey = survey(gp, Partition.grid(box(80, 20), 4, 1),
                draw(gp, scatter(box(80, 20), 1200, random), random), 64);
        Points cells = Points.lattice(new double[][] {Vectors.of(320, i -> (i + 0.5) / 4),
                Vectors.of(20, i -> i + 0.5)});
        ToDoubleFunction<Boolean> seam = blends -> {
            double[] mean = predict("ass-plus", survey, cells, blends).mean();
            Map<Boolean, Double> jumps = IntStream.range(0, mean.length).filter(i -> i % 320 > 0).boxed().collect(
                    Collectors.partitioningBy(i -> i % 80 == 0,
                            Collectors.averagingDouble(i -> Math.abs(mean[i] - mean[i - 1]))));
            return jumps.get(true) / jumps.get(false);
        };
        assertTrue(seam.applyAsDouble(false) > 1.5, "without blending there is a seam to remove");
        assertTrue(seam.applyAsDouble(true) <= 1, () -> "borders jump " + seam.applyAsDouble(true) + " times as much");
    }

    @Test
    void lazyTransferBeatsEagerTransferOverManyAreas() {
        GaussianProcess gp = prior("squared-exponential(variance=1,scale=4)", 2, 0.01, 0);
        Partition partition = Partition.grid(box(40, 40), 4, 4);
        Readings field = draw(gp, scatter(box(40, 40), 600, random), random);
        Mission mission = Mission.fly(new Terrain(gp.space(), partition), field, List.of(new Lawnmower(1)), 320,
                random);
        Survey survey = survey(gp, partition, mission.itinerary(), 25, new Rules(100, Rules.Keep.LATEST, 1));
        Readings test = field.select(mission.unread());
        assertTrue(2 * rmse(predict("ass", survey, test.points()).mean(), test.values())
                < rmse(predict("eager", survey, test.points()).mean(), test.values()));
    }

    @Test
    void aCancelledComputationStops() {
        try (Engine cancelled = new Engine(BACKEND, 2, new Progress() {
            @Override
            public boolean isCancelled() {
                return true;
            }
        })) {
            assertThrows(CancellationException.class, () -> cancelled.workers().forEach(10, i -> fail("it ran")));
        }
    }

    @Test
    void anExactProcessThatCannotFitIsRefusedAtOnce() {
        assertTrue(assertThrows(InputException.class, () -> ExactPosterior.requireMemory(5_000_000)).getMessage()
                .contains("joint-plus"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"squared-exponential", "matern12"})
    void drawnFieldsHaveTheCovarianceOfTheirPrior(String family) {
        GaussianProcess gp = prior(family + "(variance=2,scale=2:4)", 2, 0.5, 3);
        FieldSampler sampler = new FieldSampler(gp, new double[][] {{0, 1, 3}, {0, 4}});
        Matrix draws = Matrix.ofColumns(engine.backend(), 6, 20_000, (j, column) -> {
            double[] field = sampler.draw(random);
            Arrays.setAll(column, i -> (field[i] - 3) / Math.sqrt(20_000));
        });
        assertArrayEquals(gp.covariance(new Readings(sampler.sites(), new double[6])).data(), draws.outer().data(),
                0.08);
    }
}
