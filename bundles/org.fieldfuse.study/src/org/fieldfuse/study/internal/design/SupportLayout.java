package org.fieldfuse.study.internal.design;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.method.Mapper;
import org.fieldfuse.solver.internal.method.Survey;
import org.fieldfuse.solver.internal.method.Tolerance;
import org.fieldfuse.solver.internal.placement.SupportPlanner;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.study.internal.data.Dataset;

/**
 * A design with its support sets placed.
 *
 * @param common the set that the methods with one support set share
 */
public record SupportLayout(Design design, List<Points> supports, Lazy<Points> common, Tolerance tolerance) {

    /** Each set is {@code described} by the covariates that the covariance needs. */
    static SupportLayout of(Design design, GaussianProcess gp, Dataset data, UnaryOperator<Points> described) {
        int areas = design.partition().size();
        Survey.requireMemory(IntStream.range(0, areas).map(design.support()::size).toArray());
        Lazy<SupportPlanner> planner = new Lazy<>(() -> new SupportPlanner(gp, design.partition(), data.readings()
                .points(), design.seed()));
        IntFunction<Points> place = area -> described.apply(design.support().place(area, planner));
        List<Points> supports = gp.engine().workers().map(areas, place::apply);
        return new SupportLayout(design, supports, new Lazy<>(() -> place.apply(Studies.COMMON)), design.tolerance(gp,
                supports));
    }

    /** Predicts from a map that was gathered on it. */
    public Prediction predict(GaussianProcess gp, FusedMap map, Points targets, Journal journal) {
        return new Mapper(gp, design.partition(), design.fusion().blends()).predict(map, targets, journal);
    }
}
