package org.fieldfuse.solver.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.LeastSquares;
import org.fieldfuse.solver.internal.gp.MeanRule;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.score.Folds;

/** Sets readings, stations and agents against their neighbours, before anything is learned from them. */
public final class Screening {
    /** A value that recurs is judged at so many of its places, and then by the third that lie nearest to others. */
    static final int PROBES_FOR_A_VALUE = 60;
    /** It is no reading if it is typically so many sds off, or down to half as many where it has many rows. */
    private static final double CODE = 4;
    /** It must be as far off as a spike if the field beside it comes this share of the way, and is true beyond that. */
    private static final double APPROACHED = 0.2;
    private static final double REACHED = 0.5;
    /** An agent follows the field if it has this correlation with what the others expect. */
    private static final double FOLLOWS = 0.7;
    /** What the length of a further input is tried at, against its extent. */
    private static final double[] STRETCHES = {1, 0.2, 5, 0.04, 25};
    private static final int FOR_UNITS = 1500;
    private static final int PROBES_FOR_UNITS = 100;
    /** A station or an agent is judged by so many of its readings, and needs so many. */
    private static final int PER_SENSOR = 15;
    private static final int FEWEST_PER_SENSOR = 4;
    private static final int FEWEST_STATIONS = 12;
    private static final int MOST_PROBES = 3000;
    private static final int PROBES_FOR_AGREEMENT = 450;
    /** The typical error of an agent that is off, as a share of what makes one reading a spike. */
    private static final double OFF = 0.6;
    /** An agent keeps far from the others if they predict it so many times as badly as each other. */
    private static final double APART = 3;
    /** Values are skewed if their upper tenth lies so many times as far from their median as their lower tenth. */
    private static final double SKEWED = 2;

    private final Engine engine;
    private final Space space;
    private final Readings readings;
    private final double[] units;
    private final LocalKriging kriging;
    private final Lazy<Spikes> spikes;

    /**
     * Some readings that others contradict.
     *
     * @param error by how much they typically lie above what the others expect
     * @param size how far they typically lie from it
     */
    public record Contradiction(int[] rows, double error, double size) {
    }

    private Screening(Engine engine, Space space, Readings readings, double[] units, LocalKriging kriging) {
        this.engine = engine;
        this.space = space;
        this.readings = readings;
        this.units = units;
        this.kriging = kriging;
        spikes = new Lazy<>(() -> new Spikes(engine.workers(), kriging, readings));
    }

    /** Nothing if the readings are too few to say what is usual. The {@code units} are a first guess at lengths. */
    public static Optional<Screening> of(Engine engine, Space space, Readings readings, double[] units) {
        if (readings.size() < Spikes.FEWEST) {
            return Optional.empty();
        }
        double[] tuned = tuned(engine, space, readings, units);
        return Optional.of(new Screening(engine, space, readings, tuned, new LocalKriging(engine,
                space.measure(readings.points(), tuned))));
    }

    /** Time and depth have units of their own, so each takes the length under which neighbours predict best. */
    private static double[] tuned(Engine engine, Space space, Readings readings, double[] first) {
        Readings some = readings.select(Sampling.scattered(readings.size(), FOR_UNITS));
        int[] probes = Sampling.scattered(some.size(), PROBES_FOR_UNITS);
        double[] units = first.clone();
        IntStream.range(0, space.dimension()).filter(d -> Arrays.stream(space.shownInputs()).noneMatch(s -> s == d))
                .forEach(d -> units[d] *= STRETCHES[Vectors.argMax(engine.workers().map(STRETCHES.length, s -> {
                    LocalKriging kriging = new LocalKriging(engine, space.measure(some.points(),
                            Vectors.of(units.length, i -> units[i] * (i == d ? STRETCHES[s] : 1))));
                    return -Vectors.quantile(Arrays.stream(probes).mapToDouble(row -> Math.abs(kriging
                            .judge(row, some.values(), other -> true, 0).orElseThrow().error())).toArray(), 0.75);
                }).stream().mapToDouble(Double::doubleValue).toArray())]);
        return units;
    }

    /** An sd of some values that wild ones do not change. */
    public static double spread(double[] values) {
        return Spikes.spread(values);
    }

    /** Whether some values vary by factors, as concentrations do. */
    public static boolean isSkewed(double[] values) {
        double[] some = Vectors.select(values, Sampling.scattered(values.length, MOST_PROBES));
        double low = Vectors.quantile(some, 0.1);
        return low > 0 && Vectors.quantile(some, 0.9) > SKEWED * low && leansUp(some);
    }

    private static boolean leansUp(double[] some) {
        double median = Vectors.median(some);
        return Vectors.quantile(some, 0.9) - median > SKEWED * (median - Vectors.quantile(some, 0.1));
    }

    /** The same places with other values. */
    public Screening with(double[] values) {
        return new Screening(engine, space, readings.withValues(values), units, kriging);
    }

    /** For each input, the length that counts as one. */
    double[] units() {
        return units;
    }

    /**
     * Whether a value, which none of these readings has, cannot have been read at some places. A sensor's ceiling
     * and the zero of a dry gauge can: the field comes near them by degrees.
     */
    boolean refutes(double value, Points places) {
        double[] values = readings.values();
        int[] nearest = IntStream.range(0, places.size()).map(i -> kriging.nearest(places.point(i))).toArray();
        int[] edge = IntStream.range(0, places.size()).boxed().sorted(Comparator.comparingDouble(i -> kriging.places()
                .squaredDistance(nearest[i], places.point(i)))).limit(Math.max(FEWEST_PER_SENSOR, places.size() / 3))
                .mapToInt(i -> i).toArray();
        double middle = Vectors.median(Vectors.select(values, Sampling.scattered(values.length, MOST_PROBES)));
        double approach = Math.abs(value - middle) < spread(values) / 2 ? 0
                : Vectors.median(Vectors.of(edge.length, e -> (values[nearest[edge[e]]] - middle) / (value - middle)));
        return approach < REACHED && Vectors.median(Arrays.stream(edge).mapToObj(i -> kriging.judge(places.point(i),
                value,
                values, spikes.get().usual())).mapToDouble(verdict -> Math.abs(verdict.error())
                        / Math.max(spikes.get().sd(verdict), Double.MIN_NORMAL)).toArray())
                > (approach > APPROACHED ? Spikes.LIMIT
                        : CODE * Math.sqrt(FEWEST_PER_SENSOR / (double) Math.min(edge.length, PER_SENSOR)));
    }

    /** A further noise for each reading, if their errors have heavy tails and held-out readings gain by it. */
    public Optional<double[]> weights() {
        // The long tail of skewed values is the field's own, and less weight on it would lower the map.
        return leansUp(Vectors.select(readings.values(), Sampling.scattered(readings.size(), MOST_PROBES)))
                ? Optional.empty() : Weights.find(engine, kriging, readings.values());
    }

    /** The same without some rows. */
    public Screening without(int[] rows) {
        int[] rest = Folds.rest(rows, readings.size());
        return rows.length == 0 ? this : new Screening(engine, space, readings.select(rest), units,
                new LocalKriging(engine,
                kriging.places().select(rest)));
    }

    /** The doubt that some of these readings leave, if a map is made without them. */
    public Doubt doubt(List<Contradiction> lone) {
        return Doubt.of(readings.points(), units, kriging, lone);
    }

    /** Single readings. Each must also be contradicted in every other view of the values. */
    public List<Contradiction> spikes() {
        List<LocalKriging.Verdict> found = spikes.get().find();
        for (double[] view : found.isEmpty() ? List.<double[]>of() : otherViews(found)) {
            Set<Integer> again = new Spikes(engine.workers(), kriging, new Readings(readings.points(), view))
                    .among(found.stream().mapToInt(LocalKriging.Verdict::row).toArray()).stream()
                    .map(LocalKriging.Verdict::row)
                    .collect(Collectors.toSet());
            found = found.stream().filter(verdict -> again.contains(verdict.row())).toList();
        }
        return found.stream().map(each -> new Contradiction(new int[] {each.row()}, each.error(),
                Math.abs(each.error()))).toList();
    }

    /** Logarithms where the values vary by factors, and what is left when covariates have explained their part. */
    private List<double[]> otherViews(List<LocalKriging.Verdict> found) {
        List<double[]> views = new ArrayList<>();
        double[] values = readings.values();
        if (isSkewed(values)) {
            views.add(Vectors.of(values.length, i -> Math.log(Math.max(Double.MIN_NORMAL, values[i]))));
        }
        if (!space.covariates().isEmpty()) {
            views.add(LeastSquares.ordinary(MeanRule.CONSTANT, space, readings.select(Folds.rest(found.stream()
                    .mapToInt(LocalKriging.Verdict::row).toArray(), values.length))).residuals(readings));
        }
        return views;
    }

    /**
     * The stations whose median is a spike among the medians of the others. Each is then set against what the others
     * read at the same times, since stations may have been read in different seasons.
     */
    public List<Contradiction> stations(int[][] all) {
        int[][] stations = Arrays.stream(all).filter(rows -> rows.length >= FEWEST_PER_SENSOR).toArray(int[][]::new);
        if (stations.length < FEWEST_STATIONS) {
            return List.of();
        }
        int[] firsts = Arrays.stream(stations).mapToInt(rows -> rows[0]).toArray();
        Points sites = readings.points().select(firsts);
        double[][] axes = sites.axes().clone();
        IntStream.range(0, axes.length).filter(d -> space.axes().get(d).isTime() || Arrays.stream(space.shownInputs())
                .noneMatch(shown -> shown == d)).forEach(d -> axes[d] = new double[firsts.length]);
        Readings medians = new Readings(new Points(axes, sites.covariates()),
                Vectors.of(firsts.length, s -> Vectors.median(Vectors.select(readings.values(), stations[s]))));
        LocalKriging flat = new LocalKriging(engine, space.measure(medians.points(), Vectors.of(axes.length, d -> 1)));
        double least = spread(readings.values()) / 2;
        return new Screening(engine, space, medians, units, flat).spikes().stream().flatMap(spike -> {
            int[] rows = stations[spike.rows()[0]];
            return contradiction(rows, byOthers(rows, PER_SENSOR)).filter(confirmed
                    -> Math.abs(confirmed.error()) > Math.max(least, spike.size() / 2)).stream();
        }).toList();
    }

    /** The agents of whom the others contradict most readings. No more than half of the agents can be. */
    public List<Contradiction> agents(int[][] tracks) {
        int probes = Math.min(PER_SENSOR, MOST_PROBES / Math.max(1, tracks.length));
        List<Contradiction> off = Arrays.stream(tracks).filter(rows -> Math.min(probes,
                rows.length) >= FEWEST_PER_SENSOR)
                .flatMap(rows -> {
                    List<LocalKriging.Verdict> verdicts = byOthers(rows, probes);
                    return contradiction(rows, verdicts).filter(found -> found.size() > spread(readings.values()) / 2
                            && Vectors.median(verdicts.stream().mapToDouble(verdict -> Math.abs(verdict.error())
                                    / Math.max(verdict.localSd(), Double.MIN_NORMAL)).toArray()) > OFF * Spikes.LIMIT
                            && cannotBeTheField(found, verdicts))
                            .stream();
                }).toList();
        return 2 * off.size() <= tracks.length ? off : List.of();
    }

    /** An agent that keeps far from the others may find the field more different than it is anywhere near them. */
    private boolean cannotBeTheField(Contradiction found, List<LocalKriging.Verdict> verdicts) {
        double sd = Vectors.median(verdicts.stream().mapToDouble(spikes.get()::sd).toArray());
        double spread = spread(Vectors.select(readings.values(), Folds.rest(found.rows(), readings.size())));
        return found.size() > (sd > APART * spikes.get().usual() ? Spikes.LIMIT * Math.max(sd, spread)
                : OFF * Spikes.LIMIT * Math.min(sd, spread));
    }

    /**
     * How many times as much an agent's readings rise and fall as what the others expect there. Nothing if they do not
     * follow that at all.
     */
    public OptionalDouble gain(int[] rows) {
        List<LocalKriging.Verdict> verdicts = byOthers(rows, PROBES_FOR_A_VALUE);
        double[] own = verdicts.stream().mapToDouble(verdict -> readings.values()[verdict.row()]).toArray();
        double[] expected = Vectors.minus(own, verdicts.stream().mapToDouble(LocalKriging.Verdict::error).toArray());
        return own.length >= FEWEST_PER_SENSOR && new PearsonsCorrelation().correlation(own, expected) > FOLLOWS
                ? OptionalDouble.of(Math.sqrt(Vectors.variance(own) / Vectors.variance(expected)))
                : OptionalDouble.empty();
    }

    /** Whether agents predict each other better with other values, judged where they come nearest. */
    public boolean agreesBetter(int[] agent, double[] others) {
        int[] probes = Sampling.scattered(agent.length, PROBES_FOR_AGREEMENT);
        BiFunction<Integer, double[], Optional<LocalKriging.Verdict>> judge = (row, values) -> kriging.judge(row,
                values,
                other -> agent[other] != agent[row], spikes.get().usual());
        List<LocalKriging.Verdict> before = engine.workers().map(probes.length, i -> judge.apply(probes[i],
                readings.values())).stream().flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(LocalKriging.Verdict::remoteness)).limit(probes.length / 3).toList();
        return before.stream().mapToDouble(verdict -> Math.abs(verdict.error()) - Math.abs(judge.apply(verdict.row(),
                others).orElseThrow().error())).sum() > 0;
    }

    private List<LocalKriging.Verdict> byOthers(int[] rows, int probes) {
        BitSet own = new BitSet();
        Arrays.stream(rows).forEach(own::set);
        return spikes.get().judge(Arrays.stream(Sampling.scattered(rows.length, probes)).map(i -> rows[i]).toArray(),
                other -> !own.get(other), spikes.get().usual());
    }

    private static Optional<Contradiction> contradiction(int[] rows, List<LocalKriging.Verdict> verdicts) {
        double[] errors = verdicts.stream().mapToDouble(LocalKriging.Verdict::error).toArray();
        return errors.length == 0 ? Optional.empty() : Optional.of(new Contradiction(rows, Vectors.median(errors),
                Vectors.median(Arrays.stream(errors).map(Math::abs).toArray())));
    }
}
