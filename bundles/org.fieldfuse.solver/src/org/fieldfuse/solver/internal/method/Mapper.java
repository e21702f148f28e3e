package org.fieldfuse.solver.internal.method;

import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Cholesky;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Predictor;
import org.fieldfuse.solver.internal.protocol.Journal;

/** Predicts targets from a fused map: areas in parallel, and each area's targets in chunks. */
public final class Mapper {
    /** How far blending reaches to either side of a border, as a share of the area's width. */
    public static final double BLEND = 0.08;
    private static final int CHUNK = 512;

    private final GaussianProcess gp;
    private final Partition partition;
    private final boolean blends;

    public Mapper(GaussianProcess gp, Partition partition, boolean blends) {
        this.gp = gp;
        this.partition = partition;
        this.blends = blends;
    }

    public Prediction predict(FusedMap map, Points targets, Journal journal) {
        boolean blended = blends && !map.isSeamless() && partition.size() > 1;
        List<Blend.Share> shares = new Blend(partition, gp.space(), blended ? BLEND : 0).shares(targets);
        int[] areas = IntStream.range(0, partition.size()).filter(a -> shares.get(a).targets().length > 0).toArray();
        Prediction[] parts = new Prediction[partition.size()];
        gp.engine().workers().forEachReported(areas.length, i ->
                parts[areas[i]] = predict(map, areas[i], targets.select(shares.get(areas[i]).targets()), journal));
        return combine(targets.size(), shares, parts, blended);
    }

    private Prediction predict(FusedMap map, int area, Points targets, Journal journal) {
        int owner = map.owner(area);
        Predictor predictor = journal.timed(owner, () -> map.predictor(area, journal));
        Prediction all = new Prediction(targets.size());
        gp.engine().workers().forEachReported((targets.size() + CHUNK - 1) / CHUNK, chunk -> {
            int from = chunk * CHUNK;
            Prediction part = journal.timed(owner,
                    () -> predictor.predict(targets.range(from, Math.min(targets.size(), from + CHUNK))));
            System.arraycopy(part.mean(), 0, all.mean(), from, part.size());
            System.arraycopy(part.variance(), 0, all.variance(), from, part.size());
        });
        return all;
    }

    /** A weighted mean in which an area counts for more where it is surer, as it is near its own readings. */
    private Prediction combine(int size, List<Blend.Share> shares, Prediction[] parts, boolean blended) {
        Prediction sum = new Prediction(size);
        double[] total = new double[size];
        double floor = gp.noise() + Cholesky.FIRST_JITTER * gp.signalVariance(Points.of(partition.bounds().centre()));
        for (int area = 0; area < parts.length; area++) {
            Blend.Share share = shares.get(area);
            for (int i = 0; i < share.targets().length; i++) {
                int target = share.targets()[i];
                double variance = parts[area].variance()[i];
                double weight = blended ? share.weights()[i] * floor / (floor + variance) : 1;
                total[target] += weight;
                sum.mean()[target] += weight * parts[area].mean()[i];
                sum.variance()[target] += weight * variance;
            }
        }
        return new Prediction(Vectors.of(size, i -> sum.mean()[i] / total[i]),
                Vectors.of(size, i -> sum.variance()[i] / total[i]));
    }
}
