package org.fieldfuse.spark.internal;

import java.util.Arrays;
import java.util.List;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.method.Blend;
import org.fieldfuse.solver.internal.placement.SupportPlanner;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.Design;
import org.fieldfuse.study.internal.design.SampledSurvey;

/** What every executor knows of the design before the support sets are placed. */
record Layout(Dataset frame, Design design, GaussianProcess gp, Tiling tiling, Blend blend) {
    /** From a study with all of its choices written in. */
    static Layout of(LocatedStudy fixed, Dataset frame, Tiling tiling, Engine engine) {
        Design design = SampledSurvey.restore(fixed, frame, tiling.partition(), engine);
        GaussianProcess gp = design.fit().prior(engine, frame.space(), frame.readings());
        return new Layout(frame, design, gp, tiling, new Blend(gp, tiling.partition(), design.fusion().blends()));
    }

    /** The support points of some areas, from the places of their readings. */
    List<Points> place(int[] areas, Points places) {
        Lazy<SupportPlanner> planner = new Lazy<>(() -> new SupportPlanner(gp, tiling.partition(), places,
                design.seed()));
        return Arrays.stream(areas).mapToObj(area -> design.support().place(area, planner)).toList();
    }
}
