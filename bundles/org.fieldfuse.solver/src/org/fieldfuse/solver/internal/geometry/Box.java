package org.fieldfuse.solver.internal.geometry;

import java.io.Serializable;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;

/** An axis-aligned box. The arrays are shared, and never changed. */
public record Box(double[] lower, double[] upper) implements Serializable {
    public int dimension() {
        return lower.length;
    }

    public double width(int input) {
        return upper[input] - lower[input];
    }

    /** The widths, with 1 in place of 0, to divide by. */
    public double[] units() {
        return Vectors.of(dimension(), d -> width(d) > 0 ? width(d) : 1);
    }

    public double[] centre() {
        return Vectors.of(dimension(), d -> lower[d] + width(d) / 2);
    }

    /** Including its borders. */
    public boolean contains(double[] point) {
        for (int d = 0; d < lower.length; d++) {
            if (point[d] < lower[d] || point[d] > upper[d]) {
                return false;
            }
        }
        return true;
    }

    /** Whether the two share a point, if only on a border. */
    public boolean touches(Box other) {
        for (int d = 0; d < lower.length; d++) {
            if (other.upper[d] < lower[d] || other.lower[d] > upper[d]) {
                return false;
            }
        }
        return true;
    }

    /** Whether the two share more than a border. */
    public boolean overlaps(Box other) {
        return IntStream.range(0, dimension()).allMatch(d -> other.upper[d] > lower[d] && other.lower[d] < upper[d]);
    }

    /** The point of this box that is nearest to another. */
    public double[] clamp(double[] point) {
        return Vectors.of(dimension(), d -> Math.max(lower[d], Math.min(upper[d], point[d])));
    }

    /** Grown on every side by a share of its width. */
    public Box widened(double share) {
        return new Box(Vectors.of(dimension(), d -> lower[d] - share * width(d)),
                Vectors.of(dimension(), d -> upper[d] + share * width(d)));
    }

    public Box union(Box other) {
        return new Box(Vectors.of(dimension(), d -> Math.min(lower[d], other.lower[d])),
                Vectors.of(dimension(), d -> Math.max(upper[d], other.upper[d])));
    }

    /** With another range along one input. */
    public Box with(int input, double from, double to) {
        return new Box(Vectors.of(dimension(), d -> d == input ? from : lower[d]),
                Vectors.of(dimension(), d -> d == input ? to : upper[d]));
    }

    /** Position {@code index} of {@code intervals} equal steps along an input. The last is exactly the upper bound. */
    public double tick(int input, int index, int intervals) {
        return index == intervals ? upper[input] : lower[input] + width(input) * index / intervals;
    }

    /** {@code count} evenly spaced values from border to border, or the middle alone. */
    public double[] levels(int input, int count) {
        return count == 1 ? new double[] {centre()[input]} : Vectors.of(count, i -> tick(input, i, count - 1));
    }
}
