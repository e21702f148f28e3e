package org.fieldfuse.solver.internal.gp;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/** The columns that a fitted mean is made of: a level, slopes along the inputs, and the effects of covariates. */
public final class MeanBasis implements Serializable {

    private static final long serialVersionUID = 1L;
    /** Longitudes that span more than this share of the Earth get no slope. */
    private static final double MOST_OF_CIRCLE = 0.75;

    private final int levels;
    private final double[] origin;
    /** The spread of each input that may have a slope; infinite where it has none. */
    private final double[] spreads;
    private final Effect[] effects;
    private final double variance;

    /** For one reading at least. */
    MeanBasis(MeanRule rule, Space space, Readings readings) {
        Points points = readings.points();
        Box bounds = points.bounds();
        levels = rule.kind() == MeanRule.Kind.FIXED ? 0 : 1;
        origin = Vectors.of(rule.kind() == MeanRule.Kind.LINEAR ? space.dimension() : 0,
                d -> Arrays.stream(points.axes()[d]).average().orElseThrow());
        spreads = Vectors.of(origin.length, d -> bounds.width(d) == 0
                || d == space.longitude() && bounds.width(d) > MOST_OF_CIRCLE * Space.FULL_CIRCLE
                ? Double.POSITIVE_INFINITY : Math.sqrt(Vectors.variance(points.axes()[d])));
        effects = IntStream.range(0, space.covariates().size()).mapToObj(c -> new Effect(space.covariates().get(c), c,
                rule.formOf(space.covariates().get(c).name()), points)).toArray(Effect[]::new);
        variance = Vectors.variance(readings.values());
    }

    /** Of some effects alone. */
    MeanBasis(List<Effect> effects) {
        this.effects = effects.toArray(Effect[]::new);
        levels = 0;
        origin = new double[0];
        spreads = origin;
        variance = 0;
    }

    public int size() {
        return levels + origin.length + effects().stream().mapToInt(Effect::size).sum();
    }

    public List<Effect> effects() {
        return List.of(effects);
    }

    /** By column, then by point. */
    public double[][] columns(Points points) {
        List<double[]> columns = new ArrayList<>();
        if (levels > 0) {
            columns.add(Vectors.of(points.size(), i -> 1));
        }
        IntStream.range(0, origin.length)
                .forEach(d -> columns.add(Vectors.of(points.size(), i -> (points.get(i, d) - origin[d]) / spreads[d])));
        effects().forEach(effect -> IntStream.range(0, effect.size())
                .forEach(c -> columns.add(effect.column(c, points))));
        return columns.toArray(double[][]::new);
    }

    /** The variance of the readings, which is about as large as a coefficient's square can be. */
    public double variance() {
        return variance;
    }

    /** The prior precision of each coefficient; zero where nothing is assumed of it. */
    double[] precisions() {
        return DoubleStream.concat(Arrays.stream(new double[levels + origin.length]), effects().stream()
                .flatMapToDouble(effect -> IntStream.range(0, effect.size())
                        .mapToDouble(c -> effect.isShrunk(c) && variance > 0 ? 1 / variance : 0))).toArray();
    }

    /** A mean with the level and the slopes of some coefficients written out. Their effects stay a regression. */
    Trend resolved(Trend given, double[] coefficients) {
        Trend plane = levels == 0 ? given : new Trend(given.level() + coefficients[0], origin,
                Vectors.of(origin.length, d -> coefficients[d + 1] / spreads[d]));
        return plane.withEffects(effects(), Arrays.copyOfRange(coefficients, levels + origin.length,
                coefficients.length));
    }
}
