package org.fieldfuse.solver.internal.screening;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

import org.fieldfuse.solver.internal.algebra.Backend;
import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;

/**
 * The neighbours of a reading, and what they say of it. Those that are wild themselves have no say in what is expected,
 * so that bad readings cannot hide each other. No covariance is known yet, so they krige with a nearly linear
 * variogram, which has no scale to get wrong.
 */
final class LocalKriging {
    static final int SIZE = 20;
    /** So many of the nearest can support a reading, and say how rough the field is there. */
    private static final int NEAREST = 8;
    private static final int FEWEST = 4;
    /** A neighbour is wild if it lies so many robust sds from their median. */
    private static final double WILD = 5;
    static final double SDS_PER_MEDIAN = 1.4826;
    /** The covariance's scale in radii of the neighbourhood, and its noise. */
    private static final double SCALE = 4;
    private static final double NOISE = 0.01;
    /** The flank of a hot spot reaches this share of its height at least. */
    private static final double LEAST_FLANK = 0.05;
    /** So many neighbours that read about the same make a plateau. Fewer are a run of faults. */
    private static final int PLATEAU = 4;
    /** One of so many nearest makes a flank alone. */
    private static final int CLOSEST = 3;
    /** How near to a power of ten a slip comes, in its logarithm. */
    private static final double SLIP = 0.07;
    /** A value that recurs exactly, so many times as far out as a wild one, is a mark for a missing reading. */
    private static final double FILL = 10;

    private final Backend backend;
    private final Points places;
    private final PointTree tree;

    /**
     * What the neighbours say.
     *
     * @param error the reading less what they expect
     * @param remoteness the kriging variance, as a distance
     * @param localSd what errors they make among themselves, grown to fit this reading's distance from them
     * @param isSupported whether some of them rise or fall with the reading
     * @param peers those of the nearest that lie about as far out, or farther
     */
    record Verdict(int row, double error, double remoteness, double localSd, boolean isSupported, int[] peers) {
    }

    LocalKriging(Engine engine, Points places) {
        backend = engine.backend();
        this.places = places;
        tree = new PointTree(places, engine.workers());
    }

    Points places() {
        return places;
    }

    List<int[]> groups(int most) {
        return tree.groups(most);
    }

    /** Nothing if too few are {@code trusted}. Differences up to the {@code usual} one are never wild. */
    Optional<Verdict> judge(int row, double[] values, IntPredicate trusted, double usual) {
        return judge(row, places.point(row), values[row], values, trusted, usual);
    }

    /** Of a reading that is not among the local kriging's own. */
    Verdict judge(double[] place, double value, double[] values, double usual) {
        return judge(-1, place, value, values, other -> true, usual).orElseThrow();
    }

    private Optional<Verdict> judge(int row, double[] place, double read, double[] values, IntPredicate trusted,
            double usual) {
        int[] near = tree.nearest(place, SIZE, other -> other != row && trusted.test(other));
        if (near.length < FEWEST) {
            return Optional.empty();
        }
        double median = Vectors.median(Vectors.select(values, near));
        double reach = WILD * Math.max(usual, SDS_PER_MEDIAN
                * Vectors.median(Vectors.of(near.length, i -> Math.abs(values[near[i]] - median))));
        int[] tame = Arrays.stream(near).filter(other -> Math.abs(values[other] - median) <= reach).toArray();
        double scale = scale(near, place);
        Cholesky factor = factor(tame, scale, other -> NOISE);
        double[] weights = factor.solve(Vectors.of(tame.length, i -> values[tame[i]] - median));
        double[] cross = new double[tame.length];
        correlate(tame, place, scale, cross);
        double expected = median + Vectors.dot(cross, weights);
        double[] whitened = factor.whiten(cross);
        double variance = 1 + NOISE - Vectors.dot(whitened, whitened);

        double[] precisions = factor.inverse().diagonal();
        int nearest = Math.min(NEAREST, tame.length);
        double[] errors = Vectors.of(nearest, i -> weights[i] / precisions[i]);
        double localSd = Math.sqrt(Vectors.dot(errors, errors) / nearest
                * Math.max(1, variance * Vectors.median(Arrays.copyOf(precisions, nearest))));
        double error = read - expected;
        DoubleUnaryOperator share = value -> Math.abs(value - expected) > reach / 2 ? (value - expected) / error : 0;
        // Such faults come in numbers, so that their like is no support.
        boolean isTelling = hasSlipped(read, expected, reach)
                || Math.abs(error) > FILL * reach && Arrays.stream(near).anyMatch(other ->
                values[other] == read);
        return Optional.of(new Verdict(row, error, variance * scale, localSd,
                hasFlank(shares(near, values, share)) || !isTelling && isOnPlateau(near, values, share),
                Arrays.stream(near).limit(isTelling ? 0 : NEAREST).filter(other ->
                share.applyAsDouble(values[other]) > 0.5).toArray()));
    }

    int nearest(double[] place) {
        return tree.nearest(place, 1)[0];
    }

    /** The so many {@code trusted} readings that lie nearest to another, the nearest first. */
    int[] neighbours(int row, IntPredicate trusted) {
        return tree.nearest(places.point(row), SIZE, other -> other != row && trusted.test(other));
    }

    /**
     * What all of some neighbours expect of a reading, and the variance of that, as a share of their sill and as a
     * distance.
     *
     * @param noise of each, as a share of the sill
     */
    double[] krige(int row, int[] near, double[] values, IntToDoubleFunction noise) {
        double[] place = places.point(row);
        double scale = scale(near, place);
        Cholesky factor = factor(near, scale, noise);
        double[] cross = new double[near.length];
        correlate(near, place, scale, cross);
        double[] whitened = factor.whiten(cross);
        double[] ones = factor.whiten(Vectors.of(near.length, i -> 1));
        double[] read = factor.whiten(Vectors.select(values, near));
        double level = Vectors.dot(ones, read) / Vectors.dot(ones, ones);
        double variance = 1 + NOISE - Vectors.dot(whitened, whitened);
        return new double[] {level + Vectors.dot(whitened, read) - level * Vectors.dot(whitened, ones), variance,
            variance * scale};
    }

    private double scale(int[] near, double[] place) {
        return SCALE * Math.max(1e-12, Math.sqrt(places.squaredDistance(near[near.length - 1], place)));
    }

    private Cholesky factor(int[] rows, double scale, IntToDoubleFunction noise) {
        return Cholesky.of(Matrix.ofColumns(backend, rows.length, rows.length, (j, column) -> {
            correlate(rows, places.point(rows[j]), scale, column);
            column[j] += noise.applyAsDouble(rows[j]);
        }), 1, 0);
    }

    private void correlate(int[] rows, double[] place, double scale, double[] out) {
        for (int i = 0; i < rows.length; i++) {
            out[i] = Math.exp(-Math.sqrt(places.squaredDistance(rows[i], place)) / scale);
        }
    }

    /** How far the nearest rise with a reading, as shares of its own rise. */
    private static double[] shares(int[] near, double[] values, DoubleUnaryOperator share) {
        return Arrays.stream(near).limit(NEAREST).mapToDouble(other -> values[other]).map(share).toArray();
    }

    /** A hot spot has flanks, and faults that lie side by side have none. */
    private static boolean hasFlank(double[] shares) {
        long rising = Arrays.stream(shares).filter(share -> share > LEAST_FLANK).count();
        return rising > alike(shares) && (rising >= 2 || Arrays.stream(shares).limit(CLOSEST).anyMatch(share ->
                share > LEAST_FLANK));
    }

    /** On its edge, few of a reading's neighbours are like it, but one of those has many that are. */
    private boolean isOnPlateau(int[] near, double[] values, DoubleUnaryOperator share) {
        return alike(shares(near, values, share)) >= PLATEAU || Arrays.stream(near).filter(other ->
                alike(share.applyAsDouble(values[other])) > 0)
                .anyMatch(other -> alike(shares(tree.nearest(places.point(other), NEAREST, next -> next != other),
                values, share)) > PLATEAU);
    }

    private static long alike(double... shares) {
        return Arrays.stream(shares).filter(share -> share > 0.5 && share < 2).count();
    }

    /** Whether a value is what is expected but for its decimal point, which can slip in many readings at once. */
    private static boolean hasSlipped(double value, double expected, double reach) {
        double digits = Math.log10(value / expected);
        return Math.abs(expected) > reach && Math.rint(digits) != 0 && Math.abs(digits - Math.rint(digits)) < SLIP;
    }
}
