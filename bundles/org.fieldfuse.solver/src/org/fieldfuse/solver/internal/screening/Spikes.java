package org.fieldfuse.solver.internal.screening;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.parallel.Workers;

/**
 * Finds the readings that their neighbours contradict. A quick look at every reading picks the suspects, and a
 * {@link LocalKriging} judges each. Errors are measured against those of the whole survey and those nearby, whichever
 * are
 * larger, so rough ground raises no alarm.
 */
final class Spikes {
    /** Fewer readings than this cannot say what is usual. */
    static final int FEWEST = 8;
    /** In sds. Real errors have long tails, and a reading that is less far out does little harm. */
    static final double LIMIT = 10;
    /** The limit grows by this number over the count of readings, since few readings misjudge the sd. */
    private static final double DOUBT = 10;
    /** An error must also reach this share of the sd of the whole field. */
    private static final double LEAST_SHARE = 0.5;
    private static final int PROBES = 300;
    private static final int VALUES = 4000;
    /** The usual error is judged at this quantile, and so a tenth of the readings can be bad. */
    private static final double BULK = 0.88;
    private static final double BULK_IN_SDS = 1.555;
    private static final int GROUP = 48;
    private static final int GLANCE = 7;

    private final Workers workers;
    private final LocalKriging kriging;
    private final Readings readings;
    private final double[] values;
    private final double limit;
    private final double least;
    private final double usual;
    private final double usualRemoteness;

    Spikes(Workers workers, LocalKriging kriging, Readings readings) {
        this.workers = workers;
        this.kriging = kriging;
        this.readings = readings;
        values = readings.values();
        limit = LIMIT * (1 + DOUBT / values.length);
        int[] sample = Sampling.scattered(values.length, VALUES);
        double[] sorted = Vectors.select(values, sample);
        Arrays.sort(sorted);
        least = LEAST_SHARE * spread(sorted);
        // Dry gauges among dry gauges say nothing of how wet ones differ.
        int[] free = Arrays.stream(sample).filter(i -> !isPiled(values[i], sorted)).toArray();
        int[] pool = free.length == 0 ? sample : free;
        List<LocalKriging.Verdict> probes = judge(Arrays.stream(Sampling.scattered(pool.length, PROBES)).map(i ->
                pool[i])
                .toArray(), other -> true, 0);
        // Of few errors, the largest must not count as usual.
        double bulk = Math.min(BULK, 1 - 2.0 / probes.size());
        usual = Math.max(Resolution.of(sorted), Vectors.quantile(probes.stream()
                .mapToDouble(probe -> Math.abs(probe.error())).toArray(), Math.max(0.5, bulk)) / BULK_IN_SDS);
        usualRemoteness = Vectors.quantile(probes.stream().mapToDouble(LocalKriging.Verdict::remoteness).toArray(),
                BULK);
    }

    /** An sd that wild values do not change. */
    static double spread(double[] values) {
        double[] some = Vectors.select(values, Sampling.scattered(values.length, VALUES));
        double median = Vectors.median(some);
        return Vectors.quantile(Vectors.of(some.length, i -> Math.abs(some[i] - median)), BULK) / BULK_IN_SDS;
    }

    private static boolean isPiled(double value, double[] sorted) {
        int pile = Math.max(2, sorted.length / 20);
        return value == sorted[pile] && value == sorted[0]
                || value == sorted[sorted.length - 1 - pile] && value == sorted[sorted.length - 1];
    }

    /** The sd of the errors that neighbours usually make. */
    double usual() {
        return usual;
    }

    /** In the order of their rows. */
    List<LocalKriging.Verdict> find() {
        List<int[]> groups = kriging.groups(GROUP);
        return among(workers.map(groups.size(), g -> suspects(groups.get(g))).stream().flatMapToInt(Arrays::stream)
                .sorted().toArray());
    }

    /** A peer that is not contradicted itself vouches for a reading. */
    List<LocalKriging.Verdict> among(int[] suspects) {
        List<LocalKriging.Verdict> found = judge(suspects, other -> true, usual).stream().filter(verdict ->
                !verdict.isSupported() && excess(verdict) > 1).toList();
        BitSet contradicted = new BitSet();
        found.forEach(verdict -> contradicted.set(verdict.row()));
        return found.stream().filter(verdict -> Arrays.stream(verdict.peers()).allMatch(contradicted::get)).toList();
    }

    /** By the readings that are {@code trusted}. Differences up to a {@code calm} one are never wild. */
    List<LocalKriging.Verdict> judge(int[] rows, IntPredicate trusted, double calm) {
        return workers.map(rows.length, i -> kriging.judge(rows[i], values, trusted, calm))
                .stream().flatMap(Optional::stream).toList();
    }

    /**
     * Away from the others, errors grow with the root of the distance in a rough field, and in step in a smooth one.
     */
    double sd(LocalKriging.Verdict verdict) {
        double farther = Math.max(1, verdict.remoteness() / usualRemoteness);
        return Math.max(verdict.localSd(), Math.max(usual * Math.sqrt(farther), Math.min(usual * farther, least)));
    }

    /** An error's size as a multiple of the largest that is let pass. */
    private double excess(LocalKriging.Verdict verdict) {
        double sd = sd(verdict);
        return Math.abs(verdict.error())
                / Math.max(least, limit * Math.sqrt(sd * sd + readings.ownNoise(verdict.row())));
    }

    /**
     * Those that differ from the median of their nearest in the group by half the limit, and by more than is common.
     */
    private int[] suspects(int[] group) {
        double[] own = Vectors.select(values, group);
        double bar = Math.max(least, limit * usual) / 2;
        double low = own[0];
        double high = own[0];
        for (double value : own) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        if (high - low <= bar) {
            return new int[0];
        }
        Points places = kriging.places().select(group);
        double[] differences = Vectors.of(own.length, i -> Math.abs(own[i] - glance(places, own, i)));
        double common = Math.max(bar, 3 * Vectors.median(differences));
        return IntStream.range(0, own.length).filter(i -> differences[i] > common).map(i -> group[i]).toArray();
    }

    private static double glance(Points places, double[] own, int index) {
        double[] place = places.point(index);
        double[] distances = new double[GLANCE];
        double[] nearest = new double[GLANCE];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        for (int other = 0; other < own.length; other++) {
            double squared = places.squaredDistance(other, place);
            if (other != index && squared < distances[GLANCE - 1]) {
                int at = GLANCE - 1;
                for (; at > 0 && distances[at - 1] > squared; at--) {
                    distances[at] = distances[at - 1];
                    nearest[at] = nearest[at - 1];
                }
                distances[at] = squared;
                nearest[at] = own[other];
            }
        }
        Arrays.sort(nearest);
        return nearest[GLANCE / 2];
    }
}
