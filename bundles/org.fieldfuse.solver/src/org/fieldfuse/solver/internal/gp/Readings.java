package org.fieldfuse.solver.internal.gp;

import java.io.Serializable;
import java.util.List;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;

/**
 * Measured values and their places.
 *
 * @param noise each reading's own noise variance, added to the common one; null if there is none
 */
public record Readings(Points points, double[] values, double[] noise) implements Serializable {
    public Readings(Points points, double[] values) {
        this(points, values, null);
    }

    public static Readings none(int inputs) {
        return new Readings(Points.of(inputs, List.of()), new double[0]);
    }

    public int size() {
        return values.length;
    }

    public double ownNoise(int index) {
        return noise == null ? 0 : noise[index];
    }

    public Readings select(int[] indices) {
        return new Readings(points.select(indices), Vectors.select(values, indices),
                noise == null ? null : Vectors.select(noise, indices));
    }

    /** Those of one list at least, one after another. */
    public static Readings join(List<Readings> parts) {
        return new Readings(Points.join(parts.stream().map(Readings::points).toList()),
                Vectors.join(parts.stream().map(Readings::values).toList()),
                parts.stream().allMatch(part -> part.noise == null) ? null
                        : Vectors.join(parts.stream().map(part -> Vectors.of(part.size(), part::ownNoise)).toList()));
    }

    public Readings withValues(double[] others) {
        return new Readings(points, others, noise);
    }

    /** The size of these readings in a message. */
    public long bytes() {
        return (long) Double.BYTES * size() * (points.dimension() + (noise == null ? 1 : 2));
    }
}
