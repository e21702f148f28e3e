package org.fieldfuse.study.internal.edit;

import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.map.MapFrame;

/** The maps that a run has at several dates, or other values of the inputs that are not drawn. */
public final class MapSlices {
    private final Dataset data;
    private final List<double[]> points;

    /** The labels are those of the run's maps, and the data are its study's. */
    public MapSlices(List<String> labels, Dataset data) {
        this.data = data;
        points = labels.stream().map(label -> MapFrame.labelled(label, data.space())).toList();
    }

    /** It is NaN along the inputs that are drawn. */
    public double[] point(int slice) {
        return points.get(slice);
    }

    public int nearest(double[] point) {
        return Vectors.argMax(Vectors.of(points.size(), i -> -distance(points.get(i), point)));
    }

    /** The places in the map's plane of the readings up to half way to the next slice. */
    public Points readingsAt(int slice) {
        double[] own = points.get(slice);
        double reach = points.stream().filter(other -> other != own).mapToDouble(other -> distance(own, other) / 2)
                .min().orElse(Double.POSITIVE_INFINITY);
        Points all = data.readings().points();
        return Slice.of(data).flatten(all)
                .select(IntStream.range(0, all.size()).filter(i -> distance(own, all.point(i)) <= reach).toArray());
    }

    private double distance(double[] slice, double[] point) {
        double sum = 0;
        for (int d = 0; d < slice.length; d++) {
            double share = (slice[d] - point[d]) / data.domain().width(d);
            sum += Double.isNaN(share) ? 0 : share * share;
        }
        return Math.sqrt(sum);
    }
}
