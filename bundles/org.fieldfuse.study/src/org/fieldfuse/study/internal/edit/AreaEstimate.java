package org.fieldfuse.study.internal.edit;

import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;

import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.LossBound;
import org.fieldfuse.solver.internal.summary.LossStatistics;
import org.fieldfuse.solver.internal.summary.SupportSet;

/**
 * What to expect of one area's summary.
 *
 * @param readings how many it will hold
 * @param bytes its size in a message
 * @param losses by neighbouring area, the loss of a transfer there
 */
public record AreaEstimate(int area, long readings, long bytes, SortedMap<Integer, Double> losses) {
    private static final int SAMPLE = 600;

    /** From a sample of the area's places. The squared loss is a sum over readings, and so scales with their number. */
    public static AreaEstimate of(ResolvedDesign resolved, int area) {
        Box box = resolved.partition().area(area);
        Points inside = resolved.placesIn(area);
        Points sample = inside.select(Sampling.thin(inside.indices(), SAMPLE, new Random(0)));
        double expected = inside.size() * resolved.readingShare();
        SupportSet support = new SupportSet(resolved.gp(), resolved.supports().get(area));
        SortedMap<Integer, Double> losses = new TreeMap<>();
        for (int other : resolved.partition().touching(box)) {
            if (other != area) {
                resolved.gp().engine().workers().checkCancelled();
                double loss = LossBound.trueLoss(support, sample,
                        new SupportSet(resolved.gp(), resolved.supports().get(other)));
                losses.put(other, loss * Math.sqrt(expected / Math.max(1, sample.size())));
            }
        }
        return new AreaEstimate(area, Math.round(expected),
                support.bytes() + LocalSummary.bytes(support.size()) + LossStatistics.bytes(support.size()), losses);
    }
}
