package org.fieldfuse.solver.internal.method;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Predictor;
import org.fieldfuse.solver.internal.protocol.Journal;

/** Predicts targets from a fused map: areas in parallel, and each area's targets in chunks. */
public final class Mapper {
    static final int CHUNK = 512;

    private final GaussianProcess gp;
    private final Partition partition;
    private final boolean blends;

    public Mapper(GaussianProcess gp, Partition partition, boolean blends) {
        this.gp = gp;
        this.partition = partition;
        this.blends = blends;
    }

    public Prediction predict(FusedMap map, Points targets, Journal journal) {
        Blend blend = new Blend(gp, partition, blends && !map.isSeamless());
        List<Blend.Share> shares = blend.shares(targets);
        int[] areas = IntStream.range(0, partition.size()).filter(a -> shares.get(a).targets().length > 0).toArray();
        return blend.combine(targets.size(), Arrays.stream(areas).mapToObj(shares::get).toList(),
                gp.engine().workers().mapReported(areas.length,
                        i -> predict(map, areas[i], targets.select(shares.get(areas[i]).targets()), journal)));
    }

    private Prediction predict(FusedMap map, int area, Points targets, Journal journal) {
        int owner = map.owner(area);
        Predictor predictor = journal.timed(owner, () -> map.predictor(area, journal));
        List<Points> chunks = targets.chunks(CHUNK);
        return Prediction.join(gp.engine().workers().mapReported(chunks.size(),
                chunk -> journal.timed(owner, () -> predictor.predict(chunks.get(chunk)))));
    }
}
