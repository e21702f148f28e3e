package org.fieldfuse.solver.internal.method;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.summary.SupportSet;

/**
 * Finds support sets, and pairs of them, that differ by a shift alone, as most do on a grid. Under a stationary
 * covariance they have the same matrices, which are then computed once.
 */
final class Congruence {
    /** Coordinates that agree to this share of the domain are the same. */
    private static final double RESOLUTION = 1e-11;
    private static final double ROUNDING = 1e-10;
    private static final int PROBES = 32;

    private final List<Points> supports;
    private final int latitude;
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
        Map<LongBuffer, Integer> first = new HashMap<>();
        models = IntStream.range(0, supports.size())
                .map(area -> isStationary && supports.get(area).covariates().length == 0
                ? first.computeIfAbsent(shape(supports.get(area)), key -> area)
                        : area).toArray();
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
     * The kinds of pair that occur {@code leastUses} times or more, up to a number of the commonest. Each is
     * represented by its first pair, so that results do not depend on which thread needed it first.
     */
    Map<LongBuffer, int[]> commonest(Stream<int[]> pairs, int leastUses, int most) {
        Map<LongBuffer, int[]> kinds = new LinkedHashMap<>();
        pairs.filter(pair -> twinned.get(models[pair[0]])).forEachOrdered(pair -> kinds.computeIfAbsent(
                key(pair[0], pair[1]), key -> new int[] {pair[0], pair[1], 0})[2]++);
        return kinds.values().stream().filter(kind -> kind[2] >= leastUses)
                .sorted(Comparator.comparingInt(kind -> -kind[2])).limit(most)
                .collect(Collectors.toMap(kind -> key(kind[0], kind[1]), kind -> kind));
    }

    /** Support sets of which the congruent share one factor. */
    List<SupportSet> supportSets(GaussianProcess gp) {
        List<SupportSet> sets = new ArrayList<>();
        for (int area = 0; area < models.length; area++) {
            sets.add(models[area] == area ? new SupportSet(gp, supports.get(area))
                    : sets.get(models[area]).shiftedTo(supports.get(area)));
        }
        return sets;
    }

    /** Equal for pairs that lie alike. */
    LongBuffer key(int from, int to) {
        double[] offset = Vectors.minus(supports.get(to).point(0), supports.get(from).point(0));
        return LongBuffer.wrap(LongStream.concat(LongStream.of(models[from], models[to]),
                IntStream.range(0, offset.length).mapToLong(d -> Math.round(offset[d] / units[d]))).toArray());
    }

    /**
     * The points as seen from the first. On the Earth a shift in latitude changes distances, so it is not taken out.
     */
    private LongBuffer shape(Points points) {
        return LongBuffer.wrap(IntStream.range(0, units.length).boxed()
                .flatMapToLong(d -> Arrays.stream(points.axes()[d])
                .mapToLong(value -> Math.round((value - (d == latitude ? 0 : points.get(0, d))) / units[d])))
                .toArray());
    }
}
