package org.fieldfuse.solver.internal.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.parallel.Workers;

/**
 * Chooses where to read next. Routes are laid in several ways, improved under a quick stand-in for the variance, and
 * then judged by the variance that they are expected to leave. The best lawnmower is one of them, so none is better
 * than the plan.
 */
public final class Planner {
    private static final int PROBES = 2000;
    private static final int MOST_CELLS = 30_000;
    private static final int FEWEST_CELLS = 900;
    private static final double CELLS_PER_LANE = 4;
    /** In multiples of the distance between lanes: how far a leg counts. */
    private static final double RADIUS = 1.5;
    private static final int JUDGED_LAWNMOWERS = 4;
    private static final int GOALS = 48;
    private static final int STATION_MOVES = 400;
    /** What a place counts for where the threshold is in no doubt, if one where it is counts for 1. */
    private static final double CERTAIN = 0.03;
    private static final double SMALLEST_SHARE = 0.02;

    private final ExpectedMap map;
    private final Region region;
    private final Workers workers;
    private final Cells probes;
    private final int[] inside;
    private final Prediction now;
    private final double[] importance;

    /**
     * Routes, or stations as routes of one place, with the root mean square of the field's sd over the region.
     *
     * @param usual the sd that the best lawnmower or grid would leave
     */
    public record Plan(List<List<double[]>> routes, double before, double after, double usual) {
    }

    private record Judged(List<List<double[]>> routes, double cost, double sd) {
    }

    /**
     * Maps what is known.
     *
     * @param matters picks those of some points that are to be mapped
     * @param threshold in the modelled units, a value whose side matters most; or NaN
     */
    public Planner(ExpectedMap map, Region region, Function<Points, int[]> matters, double threshold) {
        this.map = map;
        this.region = region;
        workers = map.gp().engine().workers();
        Function<Cells, int[]> wanted = cells -> Arrays.stream(matters.apply(region.points(cells.places())))
                .filter(cell -> region.contains(cells.places().get(cell))).toArray();
        Cells first = region.cells(PROBES, new Random(1));
        double share = (double) wanted.apply(first).length / first.size();
        probes = region.cells((int) (PROBES / Math.max(share, SMALLEST_SHARE)), new Random(1));
        inside = wanted.apply(probes);
        if (inside.length == 0) {
            throw new InputException("Next to nothing of the domain lies inside the mask. Narrow the bounds to it.");
        }
        now = map.at(targets(), region.points(List.of()));
        importance = Vectors.of(inside.length, i -> Double.isNaN(threshold) ? 1
                : CERTAIN + Math.exp(-Math.pow(now.mean()[i] - threshold, 2) / (2 * Math.max(Double.MIN_NORMAL,
                now.variance()[i]))));
    }

    /** Each start must be in the region. */
    public Plan routes(Assignment assignment) {
        Roadmap roadmap = new Roadmap(region, probes);
        assignment.starts().stream().filter(start -> !roadmap.isOnMap(start)).findFirst().ifPresent(start -> {
            throw new InputException("Nothing can be reached from the start " + Numbers.exact(start[0]) + ","
                    + Numbers.exact(start[1])
                    + ": the mask shuts it in. Move the start, or widen the way out.");
        });
        Profile profile = new Profile(map.gp(), region, assignment.spacing());
        double total = assignment.distance() * assignment.starts().size();
        double lane = lane(profile, area -> area / total);
        Supplier<Coverage> blank = coverage(profile, lane);
        Lawnmowers lawnmowers = new Lawnmowers(region, roadmap, assignment);
        Function<List<List<double[]>>, Judged> judge = routes -> judge(routes, routes.stream().flatMap(route ->
                region.readings(route, assignment.spacing()).stream()).toList());
        List<List<List<double[]>>> whole = ranked(lawnmowers.over(place -> true), blank);
        List<Judged> usual = whole.stream().limit(JUDGED_LAWNMOWERS).map(judge).toList();
        List<List<List<double[]>>> starts = new ArrayList<>(List.of(greedy(roadmap, assignment, blank.get(), lane)));
        double[] need = spread(Vectors.of(inside.length, i -> importance[i] * now.variance()[i]), probes);
        double enough = profile.at(lane / 2) * Arrays.stream(importance).max().orElseThrow() / 2;
        ranked(lawnmowers.over(place -> need[probes.at(place)] > enough), blank).stream().limit(1).forEach(starts::add);
        Stream<List<List<double[]>>> improved = workers.map(starts.size(), i -> new RouteSearch(region, assignment,
                blank.get(), lane, starts.get(i)).run(workers)).stream()
                .filter(routes -> routes.stream().allMatch(route -> region.length(route) <= assignment.distance()));
        return best(usual, Stream.concat(starts.stream().skip(1), improved).map(judge));
    }

    public Plan stations(int count) {
        Profile profile = new Profile(map.gp(), region, Double.NaN);
        double gap = lane(profile, area -> Math.sqrt(area / count));
        Coverage coverage = coverage(profile, gap).get();
        Random random = new Random(1);
        List<double[]> legs = new ArrayList<>();
        while (legs.size() < count) {
            legs.add(random.ints(GOALS, 0, inside.length).mapToObj(i -> Coverage.legs(List.of(probes.places()
                    .get(inside[i]))).get(0))
                    .map(leg -> Map.entry(leg, coverage.trial(List.of(), List.of(leg), List::of)))
                    .min(Map.Entry.comparingByValue()).orElseThrow().getKey());
            coverage.lay(List.of(legs.get(legs.size() - 1)));
        }
        for (int move = 0; move < STATION_MOVES * Math.min(count, GOALS) + GOALS * count; move++) {
            workers.checkCancelled();
            double[] old = legs.get(move % count);
            double size = gap * Math.scalb(1.0, -random.nextInt(5));
            double[] place = region.tidy(old[0] + size * random.nextGaussian() / profile.stretch()[0], old[1] + size
                    * random.nextGaussian() / profile.stretch()[1]);
            legs.set(move % count, Coverage.legs(List.of(place)).get(0));
            if (coverage.trial(List.of(old), List.of(legs.get(move % count)), () -> legs) < 0
                    && region.contains(place)) {
                coverage.accept();
            } else {
                legs.set(move % count, old);
            }
        }
        Function<List<double[]>, Judged> judge = places -> judge(places.stream().map(List::of).toList(), places);
        List<double[]> grid = grid(count);
        Judged planned = judge.apply(legs.stream().map(leg -> Arrays.copyOf(leg, 2)).toList());
        Plan plan = best(List.of(judge.apply(grid)), Stream.of(planned));
        return plan.routes().size() == count ? plan : new Plan(planned.routes(), plan.before(), planned.sd(),
                plan.usual());
    }

    /** The fullest grid of square cells with no more stations in the region. */
    private List<double[]> grid(int count) {
        List<double[]> fullest = List.of();
        Box box = region.box();
        for (double cells = count / 2.0; cells <= 2.0 * count * probes.size() / inside.length; cells *= 1.05) {
            int columns = (int) Math.max(1, Math.round(probes.columns() * Math.sqrt(cells / probes.size())));
            int rows = (int) Math.max(1, Math.round(cells / columns));
            List<double[]> places = IntStream.range(0, columns * rows).mapToObj(i ->
                    region.tidy(box.tick(0, 2 * (i % columns) + 1, 2 * columns),
                    box.tick(1, 2 * (i / columns) + 1, 2 * rows))).filter(region::contains).toList();
            fullest = places.size() <= count && places.size() > fullest.size() ? places : fullest;
        }
        return fullest;
    }

    private Plan best(List<Judged> usual, Stream<Judged> others) {
        Judged best = Stream.concat(usual.stream(), others).min(Comparator.comparingDouble(Judged::cost)).orElseThrow();
        return new Plan(best.routes(), Math.sqrt(Arrays.stream(now.variance()).average().orElseThrow()), best.sd(),
                usual.stream().mapToDouble(Judged::sd).min().orElse(Double.NaN));
    }

    private Judged judge(List<List<double[]>> routes, List<double[]> readings) {
        double[] variance = map.at(targets(), region.points(readings)).variance();
        return new Judged(routes, Vectors.dot(variance, importance), Math.sqrt(Arrays.stream(variance).average()
                .orElseThrow()));
    }

    private Points targets() {
        return region.points(Arrays.stream(inside).mapToObj(probes.places()::get).toList());
    }

    /**
     * The distance between lanes, where the {@code width} that an area gives them is spent on what is not known as
     * well.
     */
    private double lane(Profile profile, DoubleUnaryOperator width) {
        Box box = region.box();
        double perProbe = box.width(0) * profile.stretch()[0] * box.width(1) * profile.stretch()[1] / probes.size();
        double lane = width.applyAsDouble(perProbe * inside.length);
        for (int round = 0; round < GOALS; round++) {
            double enough = profile.at(lane / 4);
            double needy = IntStream.range(0, inside.length).filter(i -> now.variance()[i] > enough / 2)
                    .mapToDouble(i -> importance[i]).sum();
            lane = Math.sqrt(lane * width.applyAsDouble(perProbe * Math.max(needy, SMALLEST_SHARE * inside.length)));
        }
        // A short route covers only what it passes.
        return Math.min(lane, Math.sqrt(perProbe * probes.size()) / 3);
    }

    /** Makes coverages with no leg, on cells that are fine enough for such lanes. */
    private Supplier<Coverage> coverage(Profile profile, double lane) {
        Box box = region.box();
        double count = box.width(0) * profile.stretch()[0] * box.width(1) * profile.stretch()[1] / Math.pow(lane
                / CELLS_PER_LANE, 2);
        Cells cells = region.cells((int) Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, count)), new Random(2));
        double[] weights = spread(importance, cells);
        double[] before = spread(now.variance(), cells);
        return () -> new Coverage(cells, weights, before, profile, RADIUS * lane);
    }

    /** For each cell the value of the probe there, or 0. */
    private double[] spread(double[] values, Cells cells) {
        double[] all = new double[probes.size()];
        IntStream.range(0, inside.length).forEach(i -> all[inside[i]] = values[i]);
        return cells.places().stream().mapToDouble(place -> all[probes.at(place)]).toArray();
    }

    private List<List<List<double[]>>> ranked(List<List<List<double[]>>> plans, Supplier<Coverage> blank) {
        List<Double> totals = workers.map(plans.size(), i -> {
            Coverage coverage = blank.get();
            plans.get(i).forEach(coverage::lay);
            return coverage.total();
        });
        return IntStream.range(0, plans.size()).boxed().sorted(Comparator.comparing(totals::get)).map(plans::get)
                .toList();
    }

    /** The agent with the most distance left takes the way, of some at random, that gains most for its length. */
    private List<List<double[]>> greedy(Roadmap roadmap, Assignment assignment, Coverage coverage, double lane) {
        List<Walk> walks = assignment.starts().stream().map(start -> new Walk(region, roadmap, assignment, start))
                .toList();
        List<Walk> moving = new ArrayList<>(walks);
        assignment.starts().forEach(start -> coverage.lay(List.of(start)));
        Random random = new Random(1);
        while (!moving.isEmpty()) {
            workers.checkCancelled();
            Walk walk = Collections.max(moving, Comparator.comparingDouble(Walk::left));
            List<double[]> best = null;
            double most = 0;
            for (int goal = 0; goal < GOALS; goal++) {
                double[] far = probes.places().get(inside[random.nextInt(inside.length)]);
                double[] near = Region.between(walk.end(), far, Math.min(1, (1 + goal % 4) * lane
                / region.length(walk.end(), far)));
                List<double[]> way = walk.towards(goal % 3 == 0 ? far : region.tidy(near[0], near[1]));
                double length = region.length(way);
                double gain = length < Math.min(lane, assignment.distance()) / GOALS ? 0
                        : -coverage.trial(List.of(), Coverage.legs(way), List::of) / (length + lane / 2);
                best = gain > most ? way : best;
                most = Math.max(most, gain);
            }
            if (best == null) {
                moving.remove(walk);
            } else {
                walk.follow(best);
                coverage.lay(best);
            }
        }
        return walks.stream().map(Walk::route).toList();
    }
}
