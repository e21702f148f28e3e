package org.fieldfuse.solver.internal.movement;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.SolverCase;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.junit.jupiter.api.Test;

class MovementTest extends SolverCase {
    private final Partition grid = Partition.grid(box(40, 40), 4, 4);
    private final Readings field = new Readings(Points.lattice(new double[][] {Vectors.of(40, i -> i + 0.5),
        Vectors.of(40, i -> i + 0.5)}), new double[1600]);

    private Itinerary fly(Movement movement, int steps) {
        return Mission.fly(new Terrain(Space.plain(2), grid), field, List.of(movement), steps, new Random(1))
                .itinerary();
    }

    @Test
    void aLawnmowerVisitsEveryAreaOnceALapByNeighboursAndEndsAtHome() {
        int[] areas = fly(new Lawnmower(2), 32).area();
        assertTrue(Arrays.stream(Sampling.group(areas, 16)).allMatch(visits -> visits.length == 2));
        assertEquals(0, areas[31]);
        IntStream.range(1, 32).forEach(i -> assertEquals(1, Math.abs(areas[i] % 4 - areas[i - 1] % 4)
                + Math.abs(areas[i] / 4 - areas[i - 1] / 4)));
    }

    @Test
    void aPatrolComesBackTheWayItWent() {
        int[] areas = fly(new Patrol(1), 32).area();
        IntStream.range(0, 16).forEach(i -> assertEquals(areas[i], areas[31 - i]));
        assertEquals(16, Arrays.stream(areas).distinct().count());
    }

    @Test
    void waypointsAreFollowedAtEqualSteps() {
        Points read = fly(new Waypoints(Points.of(new double[] {0.5, 0.5}, new double[] {20.5, 0.5},
                new double[] {20.5, 20.5})), 5)
                .readings().points();
        assertArrayEquals(new double[][] {{0.5, 10.5, 20.5, 20.5, 20.5}, {0.5, 0.5, 0.5, 10.5, 20.5}}, read.axes());
    }

    @Test
    void aWalkReadsNoSiteTwiceAndTakesShortSteps() {
        Mission mission = Mission.fly(new Terrain(Space.plain(2), grid), field, List.of(new RandomWalk(0.1)), 200,
                new Random(1));
        Points read = mission.itinerary().readings().points();
        assertEquals(1400, mission.unread().length);
        assertTrue(IntStream.range(1, 200).mapToDouble(i -> rmse(read.point(i), read.point(i - 1))).average()
                .orElseThrow() < 3);
    }

    @Test
    void areasThatSplitTimeAreTakenInOrder() {
        Space space = new Space(List.of(new Axis("x", Axis.Kind.PLAIN), new Axis("t", Axis.Kind.TIME)));
        Itinerary itinerary = Mission.fly(new Terrain(space, grid), field, Collections.nCopies(4, new StayInArea()), 32,
                new Random(1)).itinerary();
        IntStream.range(0, 32)
                .forEach(i -> assertEquals(itinerary.agent()[i] + 4 * (itinerary.step()[i] / 2), itinerary.area()[i]));
    }

    @Test
    void aLogIsReplayedByItsTimes() {
        Readings readings = new Readings(field.points().range(0, 5), new double[] {0, 1, 2, 3, 4});
        Itinerary itinerary = Replay.ofLog(readings, 2, new int[] {0, 1, 0, 0, 1}, new double[] {9, 5, 5, 5, 7}, grid);
        assertArrayEquals(new double[] {1, 2, 3, 4, 0}, itinerary.readings().values());
        assertArrayEquals(new int[] {0, 0, 1, 2, 3}, itinerary.step());
    }
}
