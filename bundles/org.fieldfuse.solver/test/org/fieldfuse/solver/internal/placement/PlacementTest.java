package org.fieldfuse.solver.internal.placement;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.SolverCase;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.solver.placement.PlacementRequest;
import org.fieldfuse.solver.placement.SupportPlacement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlacementTest extends SolverCase {
    private static final List<SupportPlacement> ALL = List.of(new UniformPlacement(), new GreedyPlacement(),
            new KMeansPlacement(), new BorderPlacement());

    private final Partition one = Partition.grid(box(10, 20), 1, 1);
    private final Points track =
            new Points(new double[][] {Vectors.of(500, i -> i / 50.0), Vectors.of(500, i -> i / 25.0)});

    private Points place(String placement, int... shape) {
        return new SupportPlanner(prior("matern32(variance=1,scale=2)", 2, 0.1, 0), one, track, 1)
                .forArea(0, new SupportRule(ALL.stream().filter(each -> each.id().equals(placement)).findFirst()
                .orElseThrow(), shape, 0.1));
    }

    @Test
    void aUniformGridReachesATenthBeyondItsArea() {
        Points points = place("uniform", 4, 5);
        assertEquals(20, points.size());
        assertArrayEquals(new double[] {-1, -2}, points.bounds().lower(), 1e-12);
        assertArrayEquals(new double[] {11, 22}, points.bounds().upper(), 1e-12);
    }

    @Test
    void everyPlacementMeetsAnySizeExactly() {
        for (SupportPlacement placement : ALL) {
            for (int size : new int[] {1, 2, 3, 7, 18, 61}) {
                Points points = place(placement.id(), size);
                assertEquals(size, IntStream.range(0, points.size()).mapToObj(i -> Arrays.toString(points.point(i)))
                        .distinct().count(), placement.id());
            }
        }
    }

    private Points placeBy(Function<PlacementRequest, double[][]> plugIn) {
        return new SupportPlanner(prior("matern12(variance=3,scale=2)", 2, 0.1, 0), one, track, 1)
                .forArea(0, new SupportRule(new SupportPlacement() {
                    @Override
                    public String id() {
                        return "custom";
                    }

                    @Override
                    public double[][] place(PlacementRequest request) {
                        return plugIn.apply(request);
                    }
                }, new int[] {2}, 0.1));
    }

    @Test
    void aPlugInSeesItsAreaReadingsAndCovariance() {
        assertArrayEquals(new double[][] {{10, 20}, {500, 3 / Math.E}}, placeBy(request -> new double[][] {
            request.upper(), {request.readingPlaces().length, request.covariance(request.lower(), new double[] {2, 0})}
        }).rows());
    }

    @Test
    void aPlugInsFaultsAreNamed() {
        Stream.<Function<PlacementRequest, double[][]>>of(request -> null, request -> new double[3][2],
                request -> new double[][] {{1}}, request -> new double[][] {{1, Double.NaN}},
                request -> new double[-1][]).forEach(plugIn -> assertTrue(assertThrows(InputException.class,
                        () -> placeBy(plugIn)).getMessage().startsWith("The placement custom (")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"greedy", "k-means"})
    void placementsThatFollowATrackExplainMoreOfIt(String placement) {
        GaussianProcess gp = prior("matern32(variance=1,scale=2)", 2, 0.1, 0);
        ToDoubleFunction<String> left = id -> Arrays.stream(new SupportSet(gp, place(id, 16)).unexplained(track)).sum();
        assertTrue(left.applyAsDouble(placement) < left.applyAsDouble("uniform") / 2);
    }
}
