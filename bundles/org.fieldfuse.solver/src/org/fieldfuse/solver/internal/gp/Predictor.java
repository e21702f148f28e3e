package org.fieldfuse.solver.internal.gp;

import org.fieldfuse.solver.internal.geometry.Points;

/** Predicts the field at a chunk of targets. Safe to call from several threads. */
@FunctionalInterface
public interface Predictor {
    Prediction predict(Points targets);
}
