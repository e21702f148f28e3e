package org.fieldfuse.solver.internal.gp;

import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * The posterior at some targets.
 *
 * @param variance of the field, without noise
 */
public record Prediction(double[] mean, double[] variance) {
    public Prediction(int size) {
        this(new double[size], new double[size]);
    }

    public int size() {
        return mean.length;
    }

    public Prediction select(int[] indices) {
        return new Prediction(Vectors.select(mean, indices), Vectors.select(variance, indices));
    }
}
