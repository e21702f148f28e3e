package org.fieldfuse.study.internal.design;

import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.protocol.Journal;

/**
 * What a live team knows at some moment.
 *
 * @param present the latest time that it has read at; NaN unless its areas repeat along time
 */
public record TeamMap(Deployment deployment, FusedMap fused, double present) {
    public PredictedValues predict(Readings targets, Journal journal) {
        return predict(targets, journal, deployment.prepared().design().fusion().blends());
    }

    public PredictedValues predict(Readings targets, Journal journal, boolean blends) {
        TeamAreas areas = deployment.areas();
        return deployment.prepared().predict(fused, areas.later(targets, -areas.offset(present)), journal, blends);
    }
}
