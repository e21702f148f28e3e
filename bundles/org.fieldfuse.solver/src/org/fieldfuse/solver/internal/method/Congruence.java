package org.fieldfuse.solver.internal.method;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Memory;
import org.fieldfuse.solver.internal.engine.Recent;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.summary.SupportSet;

/**
 * Finds support sets, and pairs of them, that differ by a shift alone, as most do on a grid. Under a stationary
 * covariance they have the same matrices, which are then computed once.
 */
final class Congruence {
    /** For the matrices of pairs, and again for the summaries that are kept ready for transfer. */
    static final double CACHE_BYTES = 3e8;
    /** No cache takes more than this share of the heap. */
    private static final double CACHE_SHARE = 0.1;
    /** Coordinates that agree to this share of the domain are the same. */
    private static final double RESOLUTION = 1e-11;
    private static final double ROUNDING = 1e-10;
    private static final int PROBES = 32;

    private final List<Points> supports;
    private final int latitude;
    private final int largest;
    private final double[] units;
    /** For each area, the first area whose set has the same shape. */
    private final int[] models;
    private final BitSet twinned = new BitSet();

    Congruence(GaussianProcess gp, List<Points> supports) {
        this.supports = supports;
        latitude = gp.space().latitude();
        boolean isStationary = gp.kernel().decays() && turnsWithTheGlobe(gp, supports.get(0));
        double[] extent = supports.stream().map(Points::bounds).reduce(Box::union).orElseThrow().units();
        // A power of two, so that ordinary coordinates do not fall on the edges of the rounding.
        units = Vectors.of(extent.length, d -> Math.scalb(1.0, Math.getExponent(extent[d] * RESOLUTION)));
        largest = supports.stream().mapToInt(Points::size).max().orElseThrow();
        // By the hash of a shape, since the shapes themselves would be a second copy of all points.
        Map<Integer, Integer> first = new HashMap<>();
        models = IntStream.range(0, supports.size()).map(area -> {
            if (!isStationary || supports.get(area).covariates().length > 0) {
                return area;
            }
            long[] shape = shape(supports.get(area));
            int model = first.computeIfAbsent(Arrays.hashCode(shape), hash -> area);
            return Arrays.equals(shape, shape(supports.get(model))) ? model : area;
        }).toArray();
        IntStream.range(0, models.length).filter(area -> models[area] != area)
                .forEach(area -> twinned.set(models[area]));
    }

    /** A tilt between the two coordinates of a longitude makes a covariance change as points move east. */
    private static boolean turnsWithTheGlobe(GaussianProcess gp, Points points) {
        if (!gp.space().isGeographic()) {
            return true;
        }
        Points some = points.range(0, Math.min(PROBES, points.size()));
        double[] shift = Vectors.of(some.dimension(), d -> d == gp.space().longitude() ? -1 : 0);
        Matrix here = gp.covariance(new Points(some.axes()));
        return gp.covariance(some.scaled(shift, Vectors.of(shift.length, d -> 1))).minus(here).frobenius()
                <= ROUNDING * here.frobenius();
    }

    /**
     * The kinds of pair that occur {@code leastUses} times or more, up to a number of the commonest, each with its
     * first pair.
     */
    Map<LongBuffer, int[]> commonest(Stream<int[]> pairs, int leastUses, int most) {
        if (twinned.isEmpty()) {
            return Map.of();
        }
        Map<LongBuffer, int[]> kinds = new LinkedHashMap<>();
        pairs.filter(pair -> twinned.get(models[pair[0]])).forEachOrdered(pair -> kinds.computeIfAbsent(
                key(pair[0], pair[1]), key -> new int[] {pair[0], pair[1], 0})[2]++);
        return kinds.values().stream().filter(kind -> kind[2] >= leastUses)
                .sorted(Comparator.comparingInt(kind -> -kind[2])).limit(most)
                .collect(Collectors.toMap(kind -> key(kind[0], kind[1]), kind -> kind));
    }

    /** How many matrices on these sets take so many bytes. */
    int matricesIn(double bytes) {
        return (int) Math.max(1, bytes / Double.BYTES / largest / largest);
    }

    /** For things the size of a matrix on one of these sets. */
    <T> Recent<T> cache() {
        return new Recent<>(matricesIn(Math.min(CACHE_BYTES, CACHE_SHARE * Memory.available())));
    }

    /** Support sets of which the congruent share one factor. One that was not needed lately is made again. */
    List<SupportSet> supportSets(GaussianProcess gp) {
        Recent<Cholesky> factors = new Recent<>(matricesIn(CACHE_SHARE * Memory.available()));
        return IntStream.range(0, models.length).mapToObj(area -> new SupportSet(gp, supports.get(area),
                () -> factors.get(models[area], () -> new SupportSet(gp, supports.get(models[area])).factor())))
                .toList();
    }

    /** Equal for pairs that lie alike. */
    LongBuffer key(int from, int to) {
        long[] key = new long[2 + units.length];
        key[0] = models[from];
        key[1] = models[to];
        for (int d = 0; d < units.length; d++) {
            key[2 + d] = Math.round((supports.get(to).get(0, d) - supports.get(from).get(0, d)) / units[d]);
        }
        return LongBuffer.wrap(key);
    }

    /** The points as seen from the first. On the Earth a shift in latitude changes distances, so it is kept. */
    private long[] shape(Points points) {
        long[] shape = new long[units.length * points.size()];
        for (int d = 0; d < units.length; d++) {
            double origin = d == latitude ? 0 : points.get(0, d);
            for (int i = 0; i < points.size(); i++) {
                shape[d * points.size() + i] = Math.round((points.get(i, d) - origin) / units[d]);
            }
        }
        return shape;
    }
}
