package org.fieldfuse.study.internal.design;

import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.score.Folds;
import org.fieldfuse.study.internal.data.Dataset;

/** Readings to map from, and others that are kept back to score the map on. */
public record Fold(Dataset known, Readings test) {

    public static Fold holdingOut(Dataset data, int[] rows) {
        return new Fold(data.select(Folds.rest(rows, data.readings().size())), data.readings().select(rows));
    }
}
