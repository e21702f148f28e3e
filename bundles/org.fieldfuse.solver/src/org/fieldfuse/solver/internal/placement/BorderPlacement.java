package org.fieldfuse.solver.internal.placement;

import java.util.Arrays;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;

/**
 * Most points on the area's border, and the rest evenly inside. A transfer assumes that two areas are independent given
 * the support set, and for a rough field they nearly are, given its values along their border. So this suits the plus
 * methods, which have an area's own readings for its inside.
 */
public final class BorderPlacement extends BuiltInPlacement {
    public static final String ID = "border";
    private static final double ON_BORDER = 0.6;

    @Override
    public String id() {
        return ID;
    }

    @Override
    Points points(AreaRequest request) {
        Points shell = shell(request.area(), counts(request));
        int rest = request.size() - shell.size();
        return rest == 0 ? shell : shell.plus(new UniformPlacement().points(new AreaRequest(request.gp(),
                request.area(), new int[] {rest}, 0, request.nearby(), request.moments(), request.random())));
    }

    /** The finest lattice, with cells near to cubes in multiples of the reach, whose outer points fit the budget. */
    private static int[] counts(AreaRequest request) {
        Box area = request.area();
        double[] reach = request.gp().reach(area);
        int[] counts = IntStream.range(0, area.dimension()).map(d -> 2).toArray();
        if (outer(counts) > ON_BORDER * request.size()) {
            return new int[counts.length];
        }
        while (counts.length > 1) {
            int widest = Vectors.argMax(Vectors.of(counts.length,
                    d -> (float) (area.width(d) / reach[d] / (counts[d] - 1))));
            counts[widest]++;
            if (outer(counts) > ON_BORDER * request.size()) {
                counts[widest]--;
                break;
            }
        }
        return counts;
    }

    private static double outer(int[] counts) {
        return Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b)
                - Arrays.stream(counts).mapToDouble(count -> count - 2).reduce(1, (a, b) -> a * b);
    }

    private static Points shell(Box area, int[] counts) {
        Points lattice = Points.lattice(IntStream.range(0, counts.length).mapToObj(d -> area.levels(d, counts[d]))
                .toArray(double[][]::new));
        return lattice.select(IntStream.range(0, lattice.size()).filter(i -> IntStream.range(0, counts.length).anyMatch(
                d -> lattice.get(i, d) == area.lower()[d] || lattice.get(i, d) == area.upper()[d])).toArray());
    }
}
