package org.fieldfuse.spark.internal;

import java.util.Arrays;
import java.util.List;

import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.method.Blend;
import org.fieldfuse.solver.internal.placement.SupportPlanner;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.Model;
import org.fieldfuse.study.internal.settings.LayoutSettings;
import org.fieldfuse.study.internal.settings.Settings;

/** What every executor knows of one component of the value, before the support sets are placed. */
record ExecutorModel(Dataset frame, GaussianProcess gp, LayoutSettings layout, long seed, Tiling tiling, Blend blend) {

    /** The settings are those of a study with all of its choices written in. */
    static ExecutorModel of(Settings settled, Model model, Dataset frame, Tiling tiling, Engine engine) {
        GaussianProcess gp = model.prior(engine, frame.space());
        return new ExecutorModel(frame, gp, settled.layout(), settled.seed(), tiling, new Blend(gp, tiling.partition(),
                settled.layout().fusion().blend().orElseThrow()));
    }

    /** The support points of some areas, from the places of their readings. */
    List<Points> place(int[] areas, Points places) {
        Lazy<SupportPlanner> planner = new Lazy<>(() -> new SupportPlanner(gp, tiling.partition(), places, seed));
        return Arrays.stream(areas).mapToObj(area -> layout.support().plan().place(area, planner)).toList();
    }
}
