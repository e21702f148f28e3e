package org.fieldfuse.solver.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.SolverCase;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.junit.jupiter.api.Test;

class GeometryTest extends SolverCase {
    private static final Space EARTH =
            new Space(List.of(new Axis("lon", Axis.Kind.LONGITUDE), new Axis("lat", Axis.Kind.LATITUDE)));

    private final Random random = new Random(2);

    @Test
    void aGridCountsWithTheFirstInputFastestAndGivesBordersToTheUpperArea() {
        Partition grid = Partition.grid(box(30, 20), 3, 2);
        assertArrayEquals(new int[] {0, 1, 3, 4, 5, 2, 3},
                grid.locate(Points.of(new double[] {0, 0}, new double[] {10, 5},
                new double[] {5, 10}, new double[] {10, 10}, new double[] {30, 20}, new double[] {99, -5},
                new double[] {-1, 15})));
    }

    @Test
    void balancedAreasFillTheDomainAndShareClustersEvenly() {
        Points points = scatter(box(1, 1), 700, random).plus(scatter(box(100, 100), 300, random));
        Partition partition = BalancedSplit.areas(box(100, 100), points, 10, new double[] {1, 1});
        Arrays.stream(partition.members(points)).forEach(members -> assertEquals(100, members.length));
        assertEquals(1e4, partition.areas().stream().mapToDouble(area -> area.width(0) * area.width(1)).sum(), 1e-8);
    }

    @Test
    void pointsAtOnePlaceCannotBeSplit() {
        assertEquals(1, BalancedSplit.areas(box(2, 2), new Points(new double[2][50]), 4, new double[] {1, 1}).size());
    }

    @Test
    void theTreeFindsWhatASearchOfAllFinds() {
        Points points = scatter(box(5, 1), 400, random);
        PointTree tree = new PointTree(points);
        for (int round = 0; round < 395; round++) {
            double[] query = scatter(box(6, 2), 1, random).point(0);
            int[] expected = IntStream.range(0, 400).filter(tree::contains).boxed().sorted(Comparator.comparingDouble(
                    i -> Math.hypot(points.get(i, 0) - query[0], points.get(i, 1) - query[1]))).limit(3)
                    .mapToInt(i -> i).toArray();
            assertArrayEquals(expected, tree.nearest(query, 3));
            tree.remove(expected[0]);
        }
    }

    @Test
    void distanceIsTheChordInKilometresAcrossTheDateLine() {
        Points ends = EARTH.embed(Points.of(new double[] {179.5, 0}, new double[] {-179.5, 0},
                new double[] {180.5, 0}));
        double[] chord = Arrays.copyOf(Vectors.minus(ends.point(0), ends.point(1)), 3);
        assertEquals(111.1937, Math.sqrt(Vectors.dot(chord, chord)), 1e-3);
        assertArrayEquals(ends.point(1), ends.point(2), 1e-9);
    }

    @Test
    void eastAndNorthAreKilometresFromTheMiddleOfTheDomainAcrossTheDateLine() {
        Space pacific = EARTH.around(new Box(new double[] {170, 50}, new double[] {190, 70}));
        assertArrayEquals(new double[] {111.195, -111.195},
                Arrays.copyOfRange(pacific.embed(Points.of(new double[] {-178, 59})).point(0), 3, 5), 1e-3);
    }

    @Test
    void aSpreadOrderCoversTheGroundBeforeItReturnsToACrowd() {
        Points crowded = new Points(new double[][] {Vectors.of(1000, i -> i < 20 ? i : 7 + i % 50 * 1e-4)});
        int[] order = SpreadOrder.of(crowded);
        assertArrayEquals(crowded.indices(), Arrays.stream(order).sorted().toArray());
        assertEquals(20, Arrays.stream(order, 0, 20).mapToLong(i -> Math.round(crowded.get(i, 0))).distinct().count());
    }

    @Test
    void boundsAreCutAtTheWidestGapOfLongitude() {
        Box pacific = EARTH.bounds(Points.of(new double[] {170, 0}, new double[] {-175, 5}));
        assertArrayEquals(new double[] {170, 0}, pacific.lower());
        assertArrayEquals(new double[] {185, 5}, pacific.upper());
        assertEquals(20, EARTH.bounds(Points.of(new double[] {350, 0}, new double[] {10, 5})).width(0));
    }

    @Test
    void aSampleOfTooManyForAnArrayIsTheUsualOne() {
        assertArrayEquals(Arrays.stream(Sampling.choose(5000, 900, new Random(1))).sorted().asLongStream().toArray(),
                Sampling.few(5000, 900, new Random(1)));
        long[] few = Sampling.few(10_000_000_000L, 1000, new Random(1));
        assertEquals(1000, Arrays.stream(few).distinct().count());
        assertEquals(5e9, Arrays.stream(few).average().orElseThrow(), 3e8);
    }

    @Test
    void workersBuildTheSameTree() {
        Points many = scatter(box(1, 1), 90_000, new Random(1));
        assertArrayEquals(new PointTree(many).groups(50).toArray(), new PointTree(many, engine.workers()).groups(50)
                .toArray());
    }
}
