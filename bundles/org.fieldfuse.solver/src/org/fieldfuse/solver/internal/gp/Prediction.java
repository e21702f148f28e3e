package org.fieldfuse.solver.internal.gp;

import java.io.Serializable;
import java.util.List;

import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * The posterior at some targets.
 *
 * @param variance of the field, without noise
 */
public record Prediction(double[] mean, double[] variance) implements Serializable {
    public Prediction(int size) {
        this(new double[size], new double[size]);
    }

    public int size() {
        return mean.length;
    }

    public Prediction select(int[] indices) {
        return new Prediction(Vectors.select(mean, indices), Vectors.select(variance, indices));
    }

    /** Those of consecutive targets as one. */
    public static Prediction join(List<Prediction> parts) {
        return new Prediction(Vectors.join(parts.stream().map(Prediction::mean).toList()),
                Vectors.join(parts.stream().map(Prediction::variance).toList()));
    }

    /** At each target, whichever of two has the lower variance. */
    public Prediction surer(Prediction other) {
        return new Prediction(Vectors.of(size(), i -> other.variance[i] < variance[i] ? other.mean[i] : mean[i]),
                Vectors.of(size(), i -> Math.min(variance[i], other.variance[i])));
    }
}
