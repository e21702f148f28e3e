package org.fieldfuse.solver.internal.placement;

import java.util.Arrays;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.placement.SupportPlacement;

/**
 * How to make one support set.
 *
 * @param shape the number of points along each input, or one number for all together
 * @param margin how far beyond the area points may lie, as a share of its width
 */
public record SupportRule(SupportPlacement placement, int[] shape, double margin) {
    /** The paper's margin. */
    public static final double MARGIN = 0.1;

    public int size() {
        return Arrays.stream(shape).reduce(1, Math::multiplyExact);
    }

    public SupportRule withSize(int size) {
        return new SupportRule(placement, new int[] {size}, margin);
    }

    @Override
    public String toString() {
        return Arrays.stream(shape).mapToObj(String::valueOf).collect(Collectors.joining("x")) + " points, "
                + placement.id() + ", margin " + Numbers.brief(margin);
    }
}
