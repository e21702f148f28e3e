package org.fieldfuse.solver.internal.placement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Points;

/**
 * Points spread evenly over the area and its margin, as in the paper. Given one number for the size, it lays rows as
 * far apart as the covariance suggests, and lets their lengths differ by one so that any size is met exactly.
 */
public final class UniformPlacement extends BuiltInPlacement {
    public static final String ID = "uniform";

    @Override
    public String id() {
        return ID;
    }

    @Override
    Points points(AreaRequest request) {
        int dimension = request.area().dimension();
        if (request.shape().length == dimension) {
            return Points.lattice(IntStream.range(0, dimension).mapToObj(d -> levels(request, d, request.shape()[d]))
                    .toArray(double[][]::new));
        }
        double[] reach = request.gp().reach(request.area());
        double[] spans = Vectors.of(dimension, d -> request.area().width(d) / reach[d]);
        // Time goes first, since its few moments cap its rows; the widest input goes last and takes what is left.
        int[] inputs = IntStream.range(0, dimension).boxed()
                .sorted(Comparator.comparing((Integer d) -> request.moments()[d] == null)
                        .thenComparing(d -> (float) spans[d])).mapToInt(Integer::intValue).toArray();
        List<double[]> points = new ArrayList<>();
        lay(request, spans, inputs, new double[dimension], request.size(), points);
        return Points.of(dimension, points);
    }

    private static void lay(AreaRequest request, double[] spans, int[] inputs, double[] partial, int size,
            List<double[]> points) {
        int input = inputs[0];
        double volume = Arrays.stream(inputs).mapToDouble(d -> spans[d]).reduce(1, (a, b) -> a * b);
        long rows = Math.round(spans[input] * Math.pow(size / volume, 1.0 / inputs.length));
        double[] moments = request.moments()[input];
        rows = moments == null || moments.length == 0 ? rows : Math.min(rows, moments.length);
        double[] levels = levels(request, input, (int) Math.max(1, Math.min(size, rows)));
        for (int row = 0; row < levels.length; row++) {
            partial[input] = levels[row];
            if (inputs.length == 1) {
                points.add(partial.clone());
            } else {
                int share = (row + 1) * size / levels.length - row * size / levels.length;
                lay(request, spans, Arrays.copyOfRange(inputs, 1, inputs.length), partial, share, points);
            }
        }
    }

    private static double[] levels(AreaRequest request, int input, int count) {
        double[] moments = request.moments()[input];
        if (moments != null && moments.length == count) {
            return moments;
        }
        // With no margin, or two points only, those at the ends would be wasted: each then stands amid its own cell.
        boolean centred = count <= 2 || request.margin() == 0;
        return request.region().widened(centred ? -0.5 / count : 0).levels(input, count);
    }
}
