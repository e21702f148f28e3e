package org.fieldfuse.solver.internal.method;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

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

    private final List<Points> supports;
    private final int latitude;
    private final double[] units;
    /** For each area, the first area whose set has the same shape. */
    private final int[] models;
    private final BitSet twinned = new BitSet();

    Congruence(GaussianProcess gp, List<Points> supports) {
        this.supports = supports;
        latitude = gp.space().latitude();
        double[] extent = supports.stream().map(Points::bounds).reduce(Box::union).orElseThrow().units();
        // A power of two, so that ordinary coordinates do not fall on the edges of the rounding.
        units = Vectors.of(extent.length, d -> Math.scalb(1.0, Math.getExponent(extent[d] * RESOLUTION)));
        Map<LongBuffer, Integer> first = new HashMap<>();
        models = IntStream.range(0, supports.size())
                .map(area -> gp.kernel().decays() ? first.computeIfAbsent(shape(supports.get(area)), key -> area)
                        : area).toArray();
        IntStream.range(0, models.length).filter(area -> models[area] != area)
                .forEach(area -> twinned.set(models[area]));
    }

    /** Whether another area's set has the same shape. */
    boolean hasTwin(int area) {
        return twinned.get(models[area]);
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
