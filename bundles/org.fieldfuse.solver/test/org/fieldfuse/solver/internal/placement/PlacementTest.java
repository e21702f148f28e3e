package org.fieldfuse.solver.internal.placement;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.SolverCase;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlacementTest extends SolverCase {
    private final Partition one = Partition.grid(box(10, 20), 1, 1);
    private final Points track =
            new Points(new double[][] {Vectors.of(500, i -> i / 50.0), Vectors.of(500, i -> i / 25.0)});

    private Points place(String placement, int... shape) {
        return new SupportPlanner(prior("matern32(variance=1,scale=2)", 2, 0.1, 0), one, track, 1)
                .forArea(0, new SupportRule(Placement.named(placement), shape, 0.1));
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
        for (Placement placement : Placement.ALL) {
            for (int size : new int[] {1, 2, 3, 7, 18, 61}) {
                Points points = place(placement.id(), size);
                assertEquals(size, IntStream.range(0, points.size()).mapToObj(i -> Arrays.toString(points.point(i)))
                        .distinct().count(), placement.id());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"greedy", "k-means"})
    void placementsThatFollowATrackExplainMoreOfIt(String placement) {
        GaussianProcess gp = prior("matern32(variance=1,scale=2)", 2, 0.1, 0);
        ToDoubleFunction<String> left = id -> Arrays.stream(new SupportSet(gp, place(id, 16)).unexplained(track)).sum();
        assertTrue(left.applyAsDouble(placement) < left.applyAsDouble("uniform") / 2);
    }
}
