package org.fieldfuse.solver.internal.placement;

import org.fieldfuse.solver.internal.algebra.PivotedCholesky;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;

/** Each point goes where those before it leave the most variance, among the places where readings are taken. */
public final class GreedyPlacement extends BuiltInPlacement {
    public static final String ID = "greedy";
    private static final int CANDIDATES_PER_POINT = 8;
    private static final double EXHAUSTED = 1e-9;

    @Override
    public String id() {
        return ID;
    }

    @Override
    Points points(AreaRequest request) {
        Points sample = request.sample(CANDIDATES_PER_POINT * request.size());
        Points candidates = sample.size() >= request.size() ? sample
                : sample.plus(new UniformPlacement().points(request));
        GaussianProcess gp = request.gp();
        double[] variances = gp.variances(candidates);
        Points embedded = gp.space().embed(candidates);
        int[] chosen = PivotedCholesky.of(gp.engine().backend(), variances, pivot -> {
            double[] column = new double[variances.length];
            gp.kernel().values(embedded.point(pivot), embedded.axes(), 0, column.length, column);
            return column;
        }, EXHAUSTED * gp.signalVariance(candidates), request.size()).pivots();
        return candidates.select(chosen.length > 0 ? chosen : new int[] {0});
    }
}
