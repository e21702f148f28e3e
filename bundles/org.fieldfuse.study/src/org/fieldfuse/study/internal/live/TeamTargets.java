package org.fieldfuse.study.internal.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.MapPlane;
import org.fieldfuse.study.internal.data.Targets;
import org.fieldfuse.study.internal.map.MapOrder;

/** Where a live team's maps predict. If its time runs on, targets with no time of their own follow the present. */
public final class TeamTargets {
    private final Deployment deployment;
    private final int time;
    private final MapOrder.Timing timing;
    private final Targets first;

    public TeamTargets(MapOrder request, Deployment deployment, Engine engine) {
        this.deployment = deployment;
        time = deployment.areas().time();
        Dataset data = deployment.data();
        timing = time < 0 ? MapOrder.Timing.GIVEN : request.followTime(deployment.study(), time);
        first = request.targets(deployment.study(), timing == MapOrder.Timing.UNWRITTEN ? timeless(data) : data,
                engine);
    }

    /** The {@code present} is NaN before any reading. */
    public Targets at(double present) {
        double now = Double.isNaN(present) && time >= 0 ? deployment.data().domain().lower()[time] : present;
        DoubleUnaryOperator change = timing == MapOrder.Timing.WINDOW ? value -> value + deployment.areas().offset(now)
                : value -> now;
        return switch (timing) {
            case GIVEN -> first;
            case UNWRITTEN -> new Targets(first.written(), moved(withTime(first.readings().points(), now)),
                    first.plane());
            default -> new Targets(first.written().along(time, change), moved(first.readings().points()
                    .along(time, change)), first.plane());
        };
    }

    /** The times that the user gave; none if the targets follow the present, or time does not run on. */
    public double[] givenTimes() {
        return time >= 0 && timing == MapOrder.Timing.GIVEN ? first.readings().points().axes()[time] : new double[0];
    }

    private Readings moved(Points points) {
        return new Readings(points, first.readings().values(), first.readings().noise());
    }

    private Points withTime(Points places, double now) {
        List<double[]> axes = new ArrayList<>(List.of(places.axes()));
        axes.add(time, Vectors.of(places.size(), i -> now));
        return new Points(axes.toArray(double[][]::new), places.covariates());
    }

    private Dataset timeless(Dataset data) {
        int[] others = IntStream.range(0, data.space().dimension()).filter(d -> d != time).toArray();
        return data.frame().in(new MapPlane(new Space(Arrays.stream(others).mapToObj(data.space().axes()::get)
                .toList()),
                data.plane().crs()), new Box(Vectors.select(data.domain().lower(), others), Vectors.select(data.domain()
                        .upper(), others))).blank();
    }
}
