package org.fieldfuse.study.internal.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.study.internal.design.Design;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.settings.SupportPlan;

/** Repeats a study's areas and support sets along time, once for each interval that it keeps. */
final class TimeWindow {
    private static final double ROUNDING = 1e-6;

    private TimeWindow() {
    }

    /** From the pipeline of the first interval. */
    static Pipeline of(Pipeline first, int time, int kept) {
        Box domain = first.data().domain();
        if (!canRepeat(first.prior(), domain, time)) {
            throw new InputException("Areas can repeat along time only if the mean and the covariance stay the same. "
                    + "Take the slope or the linear term along time out of the study, or keep 0 intervals.");
        }
        Design design = first.design();
        Partition partition = design.partition();
        Limits.require((double) kept * partition.size(), Limits.AREAS, "areas in all intervals",
                "Keep fewer intervals");
        List<Box> areas = new ArrayList<>();
        Map<Integer, SupportPlan.Choice> supports = new HashMap<>();
        for (int interval = 0; interval < kept; interval++) {
            double by = interval * domain.width(time);
            for (int cell = 0; cell < partition.size(); cell++) {
                Box box = partition.area(cell);
                supports.put(areas.size(), new SupportPlan.Choice(null, first.layout().supports().get(cell)
                        .along(time, value -> value + by)));
                areas.add(box.with(time, box.lower()[time] + by, box.upper()[time] + by));
            }
        }
        return first.on(first.data().within(domain.with(time, domain.lower()[time], domain.lower()[time]
                + kept * domain.width(time))), first.model(), design.with(new Partition(areas),
                        new SupportPlan(design.support().rule(), supports)));
    }

    /** Whether the prior is the same one interval later. */
    static boolean canRepeat(GaussianProcess gp, Box domain, int time) {
        Points now = Points.of(domain.lower(), domain.centre(), domain.upper());
        Points later = now.along(time, value -> value + domain.width(time));
        Matrix covariance = gp.covariance(now);
        return Arrays.equals(gp.trend().at(now), gp.trend().at(later))
                && gp.covariance(later).minus(covariance).frobenius() <= ROUNDING * covariance.frobenius();
    }
}
