package org.fieldfuse.solver.internal.method;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;

/**
 * How much each area's prediction counts at each target. Without blending a target belongs to one area. With it, an
 * area's weight falls smoothly to zero across a band around its border, so the map has no seams.
 */
public final class Blend {
    /** How far blending reaches to either side of a border, as a share of the area's width. */
    public static final double BAND = 0.08;

    private final GaussianProcess gp;
    private final Partition partition;
    private final Space space;
    private final double band;
    private final double[] reach;

    /** An area's targets and their weights. */
    public record Share(int[] targets, double[] weights) implements Serializable {
    }

    public Blend(GaussianProcess gp, Partition partition, boolean blends) {
        this.gp = gp;
        this.partition = partition;
        space = gp.space();
        band = blends && partition.size() > 1 ? BAND : 0;
        reach = Vectors.of(space.dimension(),
                d -> band * partition.areas().stream().mapToDouble(area -> area.width(d)).max().orElseThrow());
    }

    /** One share for each area. The weights of a target are positive somewhere, and need not sum to one. */
    public List<Share> shares(Points targets) {
        if (band == 0) {
            return Arrays.stream(partition.members(targets, gp.engine().workers()))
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

    /**
     * A weighted mean of what was predicted for each share. An area counts for more where it is surer, as it is near
     * its own readings.
     */
    public Prediction combine(int size, List<Share> shares, List<Prediction> parts) {
        Prediction sum = new Prediction(size);
        double[] total = new double[size];
        double floor = gp.noise() + Cholesky.FIRST_JITTER * gp.signalVariance(Points.of(partition.bounds().centre()));
        for (int p = 0; p < parts.size(); p++) {
            Share share = shares.get(p);
            for (int i = 0; i < share.targets().length; i++) {
                int target = share.targets()[i];
                double variance = parts.get(p).variance()[i];
                double weight = band > 0 ? share.weights()[i] * floor / (floor + variance) : 1;
                total[target] += weight;
                sum.mean()[target] += weight * parts.get(p).mean()[i];
                sum.variance()[target] += weight * variance;
            }
        }
        return new Prediction(Vectors.of(size, i -> sum.mean()[i] / total[i]),
                Vectors.of(size, i -> sum.variance()[i] / total[i]));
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
