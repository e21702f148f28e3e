package org.fieldfuse.spark.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.learning.Sample;
import org.fieldfuse.study.internal.data.AgentLog;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.Origins;
import org.fieldfuse.study.internal.data.ReadingTable;

/**
 * All readings around some places of the map, to learn and calibrate from. An even sample of very many readings has no
 * near neighbours, and would take the field's fine detail for noise.
 *
 * @param centres in the coordinates that {@code units} measure
 * @param squaredRadii within which each centre has its readings, with room to spare
 * @param each how many readings a patch has
 */
record Patches(Points centres, double[] squaredRadii, double[] units, int each) implements Serializable {
    private static final int MOST = 64;
    private static final int LEAST_READINGS = 500;
    private static final int PLACES_IN_EACH = 16;

    /** About as many readings as an {@code even} sample of all has. */
    static Sample gather(ClusterReadings readings, Dataset even, long seed) {
        Sample thin = even.sample(seed);
        Space space = even.space();
        int count = Math.min(Math.min(MOST, thin.targets().size()), even.readings().size() / LEAST_READINGS);
        int each = even.readings().size() / count;
        double[] units = thin.roughUnits();
        Points places = space.measure(even.readings().points(), units);
        Points centres = space.measure(thin.targets().range(0, count), units);
        PointTree tree = new PointTree(places);
        int sampled = (int) (2.0 * each * places.size() / readings.batches().size()) + 10;
        Patches patches = new Patches(centres, Vectors.of(count, c -> {
            int[] near = tree.nearest(centres.point(c), sampled);
            return places.squaredDistance(near[near.length - 1], centres.point(c));
        }), units, each);

        PerProcess<Dataset> frames = readings.frames();
        ReadingTable found = patches.nearest(readings.batches().tables().values().map(all -> patches.near(all,
                frames.get().space()))
                .reduce((a, b) -> patches.bounded(ReadingTable.join(List.of(a, b)), frames.get().space())), space);
        return new Sample(space, readings.sample().scale().leading(found.readings()),
                found.column(AgentLog.class).map(Patches::numbered).orElse(null),
                patches.places(thin.targets(), found, space));
    }

    /** By the order of their names, whatever that in which batches arrived. */
    private static int[] numbered(AgentLog log) {
        List<String> sorted = log.names().stream().sorted().toList();
        return Arrays.stream(log.agent()).map(agent -> Collections.binarySearch(sorted, log.names().get(agent)))
                .toArray();
    }

    private ReadingTable near(ReadingTable batch, Space space) {
        Points places = space.measure(batch.readings().points(), units);
        BitSet near = new BitSet();
        for (int c = 0; c < centres.size(); c++) {
            double[] centre = centres.point(c);
            for (int i = 0; i < places.size(); i++) {
                if (places.squaredDistance(i, centre) <= squaredRadii[c]) {
                    near.set(i);
                }
            }
        }
        return batch.select(near.stream().toArray());
    }

    private ReadingTable bounded(ReadingTable batch, Space space) {
        return batch.size() > 2 * each * centres.size() ? nearest(batch, space) : batch;
    }

    /** Ties go by the order of the files, so the result does not depend on the order in which batches arrive. */
    private ReadingTable nearest(ReadingTable batch, Space space) {
        ReadingTable sorted = batch.select(batch.column(Origins.class).orElseThrow().order());
        PointTree tree = new PointTree(space.measure(sorted.readings().points(), units));
        return sorted.select(Arrays.stream(centres.rows()).flatMapToInt(centre -> Arrays.stream(tree.nearest(centre,
                each))).sorted().distinct().toArray());
    }

    /** Places of the map whose nearest readings are in the patches: each halfway from a centre to a reading. */
    private Points places(Points typical, ReadingTable found, Space space) {
        Points points = found.readings().points();
        PointTree tree = new PointTree(space.measure(points, units));
        return Points.of(points.dimension(), IntStream.range(0, centres.size()).boxed().flatMap(c -> {
            int[] near = tree.nearest(centres.point(c), each);
            return Arrays.stream(Sampling.scattered(near.length, PLACES_IN_EACH)).mapToObj(rank ->
                    Vectors.of(points.dimension(), d -> (typical.get(c, d) + points.get(near[rank], d)) / 2));
        }).toList());
    }
}
