package org.fieldfuse.study.internal.edit;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.model.Tuple;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.planning.ExpectedMap;
import org.fieldfuse.solver.internal.planning.Region;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.Targets;
import org.fieldfuse.study.internal.plan.PlanningBasis;
import org.fieldfuse.study.internal.plan.Regions;

/**
 * Draws the sd that a study's readings and its drawn routes are expected to leave. It keeps what an edit leaves alone.
 */
public final class ExpectedSd {
    private Dataset data;
    private List<Object> prior = List.of();
    private ExpectedMap map;

    /**
     * The routes are by agent; the {@code spacing} of their readings may be null.
     */
    public Backdrop draw(ResolvedDesign resolved, PlanningBasis basis, Collection<Points> routes, Double spacing,
            Slice slice, Box window, int[] size) {
        GaussianProcess gp = basis.gp();
        List<Object> key = List.of(basis.earlier().size(), gp.noise(), Tuple.of(gp.reach(resolved.data().domain())),
                gp.signalVariance(Points.of(resolved.data().domain().centre())));
        if (data != resolved.data() || !key.equals(prior)) {
            map = basis.map();
            data = resolved.data();
            prior = key;
        }
        Region region = Regions.of(data);
        boolean isPlane = Arrays.equals(data.space().shownInputs(), new int[] {slice.x(), slice.y()});
        Region planned = routes.isEmpty() ? region : region.at(routes.iterator().next().point(0));
        double[][] centres = Targets.cellCentres(window, size);
        Points points = Points.of(slice.through().length, IntStream.range(0, size[0] * size[1]).mapToObj(i -> {
            double[] place = {centres[0][i % size[0]], centres[1][size[1] - 1 - i / size[0]]};
            return isPlane ? planned.point(place) : slice.point(place[0], place[1]);
        }).toList());
        int[] inside = Arrays.stream(points.indices()).filter(i -> region.contains(region.place(points.point(i))))
                .toArray();
        double[] variances = map.at(points.select(inside), PlannedRoutes.readings(routes, spacing, planned)).variance();
        double[] cells = Vectors.of(points.size(), i -> Double.NaN);
        IntStream.range(0, inside.length).forEach(i -> cells[inside[i]] = Math.sqrt(variances[i]));
        return new Backdrop(window, size[0], size[1], cells, new double[3][0], 0,
                Math.sqrt(Arrays.stream(variances).max().orElse(1)));
    }
}
