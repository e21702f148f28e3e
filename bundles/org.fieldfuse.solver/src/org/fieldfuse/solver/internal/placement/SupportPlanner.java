package org.fieldfuse.solver.internal.placement;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;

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
        int[] nearby = !rule.placement().followsReadings() ? new int[0]
                : Arrays.stream(partition.touching(region)).flatMap(other -> Arrays.stream(members.get()[other]))
                        .filter(i -> region.contains(places.point(i))).toArray();
        return place(area, rule, places.select(nearby), () -> members.get()[index], index);
    }

    /** The set that all agents share in the methods without transfer. It has no neighbours, and so no margin. */
    public Points common(SupportRule rule) {
        return place(partition.bounds(), new SupportRule(rule.placement(), rule.shape(), 0), places, places::indices,
                -1);
    }

    private Points place(Box area, SupportRule rule, Points nearby, Supplier<int[]> inside, int index) {
        double[][] moments = IntStream.range(0, area.dimension()).mapToObj(d -> !gp.space().axes().get(d).isTime()
                ? null : Arrays.stream(inside.get()).mapToDouble(i -> places.get(i, d)).distinct()
                        .limit(rule.size() + 1L).sorted().toArray()).toArray(double[][]::new);
        return rule.placement().place(new PlacementRequest(gp, area, rule.shape(), rule.margin(), nearby, moments,
                Sampling.stream(seed, "support", index)));
    }
}
