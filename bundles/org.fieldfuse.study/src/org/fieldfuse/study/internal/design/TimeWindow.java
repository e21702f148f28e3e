package org.fieldfuse.study.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;

/** Repeats a study's areas and support sets along time, once for each interval that it keeps. */
final class TimeWindow {
    private static final double ROUNDING = 1e-6;

    private TimeWindow() {
    }

    static LocatedStudy of(LocatedStudy located, PreparedDesign first) {
        int time = Studies.timeInput(located.study());
        if (!canRepeat(first.gp(), first.data().domain(), time)) {
            throw new InputException("Areas can repeat along time only if the mean and the covariance stay the same. "
                    + "Take the slope or the linear term along time out of the study, or keep 0 intervals.");
        }
        LocatedStudy window = located.copy();
        Study study = window.study();
        Box domain = first.data().domain();
        int kept = study.getExperiment().getKeptIntervals();
        Partition partition = first.design().partition();
        Limits.require((double) kept * partition.size(), Limits.AREAS, "areas in all intervals",
                "Keep fewer intervals");
        List<Box> areas = new ArrayList<>();
        study.getSupport().getSets().clear();
        for (int interval = 0; interval < kept; interval++) {
            double by = interval * domain.width(time);
            for (int cell = 0; cell < partition.size(); cell++) {
                Box box = partition.area(cell);
                study.getSupport().getSets().add(Studies.support(areas.size(), first.supports().get(cell)
                .along(time, value -> value + by)));
                areas.add(box.with(time, box.lower()[time] + by, box.upper()[time] + by));
            }
        }
        study.setAreas(Studies.listed(areas));
        Studies.setBounds(study, domain.with(time, domain.lower()[time], domain.lower()[time] + kept
                * domain.width(time)));
        return window;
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
