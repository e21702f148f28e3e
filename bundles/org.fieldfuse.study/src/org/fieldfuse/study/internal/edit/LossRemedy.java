package org.fieldfuse.study.internal.edit;

import java.util.Random;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.Study;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.summary.SupportAdvice;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** Support points to add to the source of a transfer, so that it loses less. */
public record LossRemedy(int area, SupportAdvice advice) implements Edit {
    private static final int SAMPLED_READINGS = 400;
    private static final int SAMPLED_TARGETS = 200;
    private static final int FEWEST = 4;
    private static final int MOST = 24;

    /** Up to a quarter more points, judged on a sample of the area's places. */
    public static LossRemedy of(ResolvedDesign design, int from, int to) {
        Points places = design.placesIn(from);
        Points own = design.supports().get(from);
        Points target = design.supports().get(to);
        return new LossRemedy(from, SupportAdvice.of(new SupportSet(design.gp(), own),
                places.select(Sampling.thin(places.indices(), SAMPLED_READINGS, new Random(0))),
                target.select(Sampling.thin(target.indices(), SAMPLED_TARGETS, new Random(0))),
                Math.max(FEWEST, Math.min(MOST, own.size() / 4))));
    }

    public String describe() {
        return advice.points().size() == 0 ? "No further point in area " + area + " would lower this loss."
                : Numbers.count(advice.points().size(), "more point") + " for area " + area + ", at the crosses in the "
                        + "editor, would leave about " + Numbers.percent(advice.remaining()) + " of this loss.";
    }

    @Override
    public void apply(Study study, ResolvedDesign design) {
        SupportEdits.add(study, design, area, advice.points());
    }
}
