package org.fieldfuse.solver.internal.placement;

import java.util.List;
import java.util.stream.IntStream;

import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well19937c;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;

/** The centres of k-means clusters of the places where readings are taken, which make Theorem 1's ε_D small. */
public final class KMeansPlacement extends BuiltInPlacement {
    public static final String ID = "k-means";
    private static final int SAMPLES_PER_POINT = 12;
    private static final int ITERATIONS = 10;

    @Override
    public String id() {
        return ID;
    }

    @Override
    Points points(AreaRequest request) {
        double[] origin = request.area().centre();
        double[] units = request.gp().reach(request.area());
        Points scaled = request.sample(SAMPLES_PER_POINT * request.size()).scaled(origin, units);
        List<DoublePoint> places = IntStream.range(0, scaled.size()).mapToObj(i -> new DoublePoint(scaled.point(i)))
                .distinct().toList();
        if (places.size() <= request.size()) {
            return new GreedyPlacement().points(request);
        }
        KMeansPlusPlusClusterer<DoublePoint> clusterer = new KMeansPlusPlusClusterer<>(request.size(), ITERATIONS,
                new EuclideanDistance(), new Well19937c(request.random().nextLong()));
        return Points.of(origin.length, clusterer.cluster(places).stream().map(c -> c.getCenter().getPoint())
                .map(centre -> Vectors.of(origin.length, d -> origin[d] + centre[d] * units[d])).toList());
    }
}
