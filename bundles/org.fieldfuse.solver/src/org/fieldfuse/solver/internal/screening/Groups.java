package org.fieldfuse.solver.internal.screening;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;

/**
 * Tells whether groups of readings plainly disagree at the same places, as those of two analytes do. Groups that each
 * have ground of their own, as soil types do, are parts of one field however much they differ.
 */
public final class Groups {
    /** A group disagrees if another misses it by so many times what that misses its own readings by. */
    private static final double PLAIN = 4;

    /** And by this share of that one's sd at least. */
    private static final double LEAST_SHARE = 0.3;
    private static final int REFERENCES = 2;
    private static final int FEWEST_IN_A_REFERENCE = 12;
    private static final int FEWEST = 10;
    private static final int PROBES = 120;

    /** Errors are those of a reading as remote as this share of a group's own are. So many times that is too remote. */
    private static final double USUAL = 0.9;
    private static final double REMOTE = 4;

    /** Two groups are mixed if so many nearest readings are the other's this often, against a random mixture. */
    private static final int NEIGHBOURS = 4;
    private static final double MIXED = 0.8;

    private final Points places;
    private final double[] values;
    private final double[] own;
    private final LocalKriging kriging;
    private final double spread;
    private final double reach;
    private final double limit;

    private Groups(Engine engine, Points places, double[] values, int[] reference) {
        this.places = places;
        this.values = values;
        own = Vectors.select(values, reference);
        kriging = new LocalKriging(engine, places.select(reference));
        spread = Math.sqrt(Vectors.variance(own));
        List<LocalKriging.Verdict> usual = Arrays.stream(Sampling.scattered(own.length, PROBES))
                .mapToObj(row -> kriging.judge(row, own, other -> true, spread).orElseThrow()).toList();
        reach = Vectors.quantile(usual.stream().mapToDouble(LocalKriging.Verdict::remoteness).toArray(), USUAL);
        limit = Math.max(LEAST_SHARE * spread, PLAIN * Vectors.median(usual.stream().mapToDouble(this::miss)
                .toArray()));
    }

    /** For places that are measured alike along all inputs. The largest groups are set against each of the others. */
    public static boolean disagree(Engine engine, Points places, double[] values, int[][] groups) {
        return Arrays.stream(groups).sorted(Comparator.comparingInt(rows -> -rows.length)).limit(REFERENCES)
                .filter(rows -> rows.length >= FEWEST_IN_A_REFERENCE).anyMatch(reference -> {
                    Lazy<Groups> judge = new Lazy<>(() -> new Groups(engine, places, values, reference));
                    return Arrays.stream(groups).anyMatch(rows -> rows != reference && rows.length >= FEWEST
                            && areMixed(places, rows, reference) && judge.get().contradicts(rows));
                });
    }

    private static boolean areMixed(Points places, int[] rows, int[] reference) {
        Points both = places.select(IntStream.concat(Arrays.stream(rows), Arrays.stream(reference)).toArray());
        PointTree tree = new PointTree(both);
        double share = Arrays.stream(Sampling.scattered(rows.length, PROBES)).flatMap(row -> Arrays.stream(tree.nearest(
                both.point(row), NEIGHBOURS, other -> other != row))).map(other -> other < rows.length ? 0 : 1)
                .average()
                .orElseThrow();
        return share >= MIXED * reference.length / both.size();
    }

    private boolean contradicts(int[] rows) {
        int[] probes = Sampling.scattered(rows.length, PROBES);
        double[] misses = Arrays.stream(probes).mapToObj(i -> kriging.judge(places.point(rows[i]), values[rows[i]], own,
                spread)).filter(verdict -> verdict.remoteness() <= REMOTE * reach).mapToDouble(this::miss).toArray();
        return spread > 0 && misses.length >= Math.max(FEWEST, probes.length / 3) && Vectors.median(misses) > limit;
    }

    private double miss(LocalKriging.Verdict verdict) {
        return Math.abs(verdict.error()) / Math.sqrt(Math.max(1, verdict.remoteness() / reach));
    }
}
