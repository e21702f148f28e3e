package org.fieldfuse.solver.internal.method;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/**
 * How much each area's prediction counts at each target. Without blending a target belongs to one area. With it, an
 * area's weight falls smoothly to zero across a band around its border, so the map has no seams.
 */
final class Blend {
    private final Partition partition;
    private final Space space;
    private final double band;
    private final double[] reach;

    /** An area's targets and their weights. */
    record Share(int[] targets, double[] weights) {
    }

    /** The band reaches this share of an area's width to either side of its border; zero turns blending off. */
    Blend(Partition partition, Space space, double band) {
        this.partition = partition;
        this.space = space;
        this.band = band;
        this.reach = Vectors.of(space.dimension(),
                d -> band * partition.areas().stream().mapToDouble(area -> area.width(d)).max().orElseThrow());
    }

    /** One share for each area. The weights of a target are positive somewhere, and need not sum to one. */
    List<Share> shares(Points targets) {
        if (band == 0) {
            return Arrays.stream(partition.members(targets))
                    .map(members -> new Share(members, Vectors.of(members.length, i -> 1))).toList();
        }
        List<IntStream.Builder> indices = Stream.generate(IntStream::builder).limit(partition.size()).toList();
        List<DoubleStream.Builder> weights = Stream.generate(DoubleStream::builder).limit(partition.size()).toList();
        for (int i = 0; i < targets.size(); i++) {
            double[] target = targets.point(i);
            // A target outside every area takes the weights of the nearest point inside one.
            for (double[] point : turns(partition.area(partition.locate(target)).clamp(target))) {
                for (int area : partition.touching(new Box(Vectors.minus(point, reach), Vectors.plus(point, reach)))) {
                    double weight = weight(partition.area(area), point);
                    if (weight > 0) {
                        indices.get(area).add(i);
                        weights.get(area).add(weight);
                    }
                }
            }
        }
        return IntStream.range(0, partition.size())
                .mapToObj(area -> new Share(indices.get(area).build().toArray(), weights.get(area).build().toArray()))
                .toList();
    }

    /** The point, and its images a circle away, so that a global map blends where its longitudes meet. */
    private List<double[]> turns(double[] point) {
        int longitude = space.longitude();
        if (longitude < 0 || partition.bounds().width(longitude) + reach[longitude] < Space.FULL_CIRCLE) {
            return List.of(point);
        }
        return IntStream.of(0, -1, 1).mapToObj(turn -> Vectors.of(point.length,
                d -> point[d] + (d == longitude ? turn * Space.FULL_CIRCLE : 0))).toList();
    }

    private double weight(Box area, double[] point) {
        double weight = 1;
        for (int d = 0; d < point.length; d++) {
            double depth = Math.min(point[d] - area.lower()[d], area.upper()[d] - point[d]) / (band * area.width(d));
            double t = Math.max(0, Math.min(1, (depth + 1) / 2));
            weight *= t * t * (3 - 2 * t);
        }
        return weight;
    }
}
