package org.fieldfuse.study.internal.edit;

import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.summary.Footprint;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.LossBound;
import org.fieldfuse.solver.internal.summary.SupportSet;

/**
 * What to expect of one area's summary.
 *
 * @param readings how many it will hold
 * @param bytes its size in a message
 * @param losses by neighbouring area, the loss of a transfer there
 */
public record AreaOutlook(int area, long readings, long bytes, SortedMap<Integer, Double> losses) {
    private static final int SAMPLE = 600;

    /** From a sample of the area's places. The squared loss is a sum over readings, and so scales with their number. */
    public static AreaOutlook of(Sketch sketch, int area) {
        Box box = sketch.partition().area(area);
        Points all = sketch.data().readings().points();
        int[] inside = IntStream.range(0, all.size()).filter(i -> box.contains(all.point(i))
                && sketch.partition().locate(all.point(i)) == area).toArray();
        Points sample = all.select(Sampling.thin(inside, SAMPLE, new Random(0)));
        double expected = inside.length * sketch.readingShare();
        SupportSet support = new SupportSet(sketch.gp(), sketch.supports().get(area));
        SortedMap<Integer, Double> losses = new TreeMap<>();
        for (int other : sketch.partition().touching(box)) {
            if (other != area) {
                sketch.gp().engine().workers().checkCancelled();
                double loss = LossBound.trueLoss(support, sample,
                        new SupportSet(sketch.gp(), sketch.supports().get(other)));
                losses.put(other, loss * Math.sqrt(expected / Math.max(1, sample.size())));
            }
        }
        return new AreaOutlook(area, Math.round(expected),
                support.bytes() + LocalSummary.bytes(support.size()) + Footprint.bytes(support.size()), losses);
    }
}
