package org.fieldfuse.solver.internal.placement;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.placement.SupportPlacement;

/** Applies support rules to the areas of a partition. */
public final class SupportPlanner {
    private final GaussianProcess gp;
    private final Partition partition;
    private final Points places;
    private final Lazy<int[][]> members;
    private final long seed;

    /** The {@code places} are where readings are, or can be, taken. */
    public SupportPlanner(GaussianProcess gp, Partition partition, Points places, long seed) {
        this.gp = gp;
        this.partition = partition;
        this.places = places;
        this.members = new Lazy<>(() -> partition.members(places));
        this.seed = seed;
    }

    public Points forArea(int index, SupportRule rule) {
        Box area = partition.area(index);
        Box region = area.widened(rule.margin());
        Lazy<Points> nearby = new Lazy<>(() -> places.select(Arrays.stream(partition.touching(region))
                .flatMap(other -> Arrays.stream(members.get()[other])).filter(i -> region.contains(places.point(i)))
                .toArray()));
        return place(area, rule, nearby, () -> members.get()[index], index);
    }

    /** The set that all agents share in the methods without transfer. It has no neighbours, and so no margin. */
    public Points common(SupportRule rule) {
        return place(partition.bounds(), new SupportRule(rule.placement(), rule.shape(), 0), new Lazy<>(() -> places),
                places::indices,
                -1);
    }

    private Points place(Box area, SupportRule rule, Lazy<Points> nearby, Supplier<int[]> inside, int index) {
        double[][] moments = IntStream.range(0, area.dimension()).mapToObj(d -> !gp.space().axes().get(d).isTime()
                ? null : Arrays.stream(inside.get()).mapToDouble(i -> places.get(i, d)).distinct()
                        .limit(rule.size() + 1L).sorted().toArray()).toArray(double[][]::new);
        return checked(rule.placement(), new AreaRequest(gp, area, rule.shape().clone(), rule.margin(), nearby,
                moments, Sampling.stream(seed, "support", index)));
    }

    /** A placement may come from a plug-in, so its failures are named and its points are checked. */
    private static Points checked(SupportPlacement placement, AreaRequest request) {
        String name = "The placement " + placement.id() + " (" + placement.getClass().getName() + ")";
        int dimension = request.area().dimension();
        double[][] points;
        try {
            points = placement.place(request);
        } catch (InputException | CancellationException e) {
            throw e;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw new InputException(name + (e instanceof IllegalArgumentException ? " cannot be used: "
                    + e.getMessage() : " threw " + e + "."), e);
        }
        if (points == null || points.length == 0 || points.length > request.size() || !Arrays.stream(points)
                .allMatch(p -> p != null && p.length == dimension && Arrays.stream(p).allMatch(Double::isFinite))) {
            throw new InputException(name + " must give from 1 to " + Numbers.count(request.size(), "point")
                    + ", each with " + Numbers.count(dimension, "finite coordinate") + ".");
        }
        return Points.of(points);
    }
}
