package org.fieldfuse.solver.internal.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Neighbourhoods;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;

/**
 * Readings that are held out so that they lie as far from the others as the places of a map do. Each gap is predicted
 * from the readings around it alone, which is quick, and nearly what all readings would give.
 */
public final class Gaps {
    /** The furthest places of a domain are mostly its empty corners. */
    private static final double FURTHEST = 0.95;
    /** Maps are also read where readings crowd, so some gaps are no wider than one place, and lie at any reading. */
    private static final int NARROW_ONE_IN = 4;
    /** No gap takes more than about this share of the readings. */
    private static final int LEAST_LEFT = 4;
    /** A gap is predicted from so many of all readings, and so many more of each coarser level. */
    private static final int NEAREST = 64;
    private static final int COARSER = 16;
    /** Small gaps come in groups, which take out about so many readings from among so many. */
    private static final int GROUP = 12;
    private static final int AROUND = 48;

    private final Readings readings;
    private final Neighbourhoods near;
    private final int[] agents;
    /** How near another agent must have come. */
    private final double company;
    private final List<Gap> gaps;

    /** Some readings, and those around them from which they are predicted. */
    private record Gap(int[] held, int[] known) {
    }

    /**
     * Holds readings out.
     *
     * @param targets places that are typical of a map's
     * @param agents for each reading, who took it, so that whole agents are held out; null if that is not known
     */
    public Gaps(Engine engine, Readings readings, Neighbourhoods near, Points targets, int[] agents, int most,
            long seed) {
        this.readings = readings;
        this.near = near;
        this.agents = agents != null && Arrays.stream(agents).anyMatch(agent -> agent != agents[0]) ? agents : null;
        double[] distances = near.distances(targets);
        company = 2 * distances[(int) (FURTHEST * distances.length)];
        int count = Math.min(most, readings.size());
        int narrow = count / NARROW_ONE_IN;
        Random random = Sampling.stream(seed, "gaps", 0);
        int[] spread = Sampling.choose(Math.min(readings.size(), 4 * count), count - narrow, random);
        int[] any = Sampling.choose(readings.size(), narrow, random);
        gaps = engine.workers().map(count, g -> g < narrow ? gap(any[g], 0, Sampling.stream(seed, "gap", g))
                : gap(near.reading(spread[g - narrow]),
                        distances[(int) (FURTHEST * (g - narrow + 0.5) / spread.length * distances.length)],
                        Sampling.stream(seed, "gap", g)))
                .stream().filter(gap -> gap.known().length > 0).toList();
    }

    private Gap gap(int centre, double wanted, Random random) {
        double[] middle = near.places().point(centre);
        int coarse = near.levels() - 1;
        int[] far = near.nearest(coarse, middle, Math.max(1, near.size(coarse) / LEAST_LEFT), i -> true);
        double radius = Math.min(wanted, near.distance(far[far.length - 1], middle));
        boolean wholeAgent = hasCompany(centre);
        int[] around = near.nearest(0, middle, Math.min(AROUND, readings.size() / LEAST_LEFT + 1),
                i -> !wholeAgent || agents[i] == agents[centre]);
        List<double[]> holes = new ArrayList<>(List.of(middle));
        IntStream.Builder held = IntStream.builder().add(centre);
        IntPredicate isLeft = i -> (!wholeAgent || agents[i] != agents[centre]) && isOutside(i, holes, radius);
        for (int i : Sampling.choose(around.length, around.length, random)) {
            long taken = Arrays.stream(around).filter(other -> !isOutside(other, holes, radius)).count();
            if (taken * AROUND >= GROUP * around.length) {
                break;
            }
            if (isOutside(around[i], holes, 2 * radius)) {
                holes.add(near.places().point(around[i]));
                held.add(around[i]);
            }
        }
        BitSet known = new BitSet();
        for (int level = 0; level < near.levels(); level++) {
            Arrays.stream(near.nearest(level, middle, level == 0 ? NEAREST : COARSER,
                    i -> !known.get(i) && isLeft.test(i))).forEach(known::set);
        }
        return new Gap(held.build().toArray(), known.stream().toArray());
    }

    /** An agent that had its ground to itself is not held out whole: no place of the map is that far from readings. */
    private boolean hasCompany(int reading) {
        double[] place = near.places().point(reading);
        return agents != null
                && near.distance(near.nearest(0, place, 1, i -> agents[i] != agents[reading])[0], place) <= company;
    }

    private boolean isOutside(int reading, List<double[]> holes, double radius) {
        for (double[] hole : holes) {
            if (near.distance(reading, hole) <= radius) {
                return false;
            }
        }
        return true;
    }

    /** The rows that are held out, in the order of their errors. */
    public int[] held() {
        return gaps.stream().flatMapToInt(gap -> Arrays.stream(gap.held())).toArray();
    }

    /** The errors that a prior makes in the gaps, each of which counts the same. The roughness costs a little more. */
    public HeldOutErrors errors(GaussianProcess gp, boolean withRoughness) {
        List<double[][]> parts = gp.engine().workers().map(gaps.size(), g -> errors(gaps.get(g), gp, withRoughness));
        IntFunction<double[]> column = c -> parts.stream().flatMapToDouble(part -> Arrays.stream(part[c])).toArray();
        int[] held = held();
        return new HeldOutErrors(column.apply(0), column.apply(1), column.apply(2), gaps.stream()
                .flatMapToDouble(gap -> Arrays.stream(gap.held()).mapToDouble(i -> 1.0 / gap.held().length)).toArray(),
                held.length == 0 ? held : HeldOutErrors.regions(near.places().select(held)));
    }

    /** The errors, their variances and the roughness. */
    private double[][] errors(Gap gap, GaussianProcess gp, boolean withRoughness) {
        Readings known = readings.select(gap.known());
        Readings held = readings.select(gap.held());
        Cholesky factor = Cholesky.of(gp.lowerHalf(known), gp.signalVariance(known.points()), 0);
        double[] residuals = gp.trend().residuals(known);
        Matrix v = factor.whiten(gp.covariance(known.points(), held.points()));
        Prediction field = gp.posterior(held.points(), v.transposeTimes(factor.whiten(residuals)), v.columnSquares());
        Roughness local = withRoughness ? Roughness.of(near.places().select(gap.known()), factor, residuals) : null;
        return new double[][] {Vectors.minus(held.values(), field.mean()),
            Vectors.of(held.size(), i -> field.variance()[i] + gp.noise() + held.ownNoise(i)),
            Vectors.of(held.size(), i -> local == null ? 0 : local.at(near.places().point(gap.held()[i])))};
    }
}
