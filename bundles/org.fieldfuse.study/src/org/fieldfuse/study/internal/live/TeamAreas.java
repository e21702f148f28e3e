package org.fieldfuse.study.internal.live;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.planning.LegPlanner;
import org.fieldfuse.solver.internal.protocol.KeptBlock;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.SupportSet;

/**
 * The areas of a live team. Where the study keeps intervals, its areas are those of the first interval, and repeat
 * along time without end: area k of interval i has the number iK + k. The prior is the same in each, so readings are
 * moved back to the first interval to be summarised, and maps are made in a window of a few intervals.
 */
public final class TeamAreas implements LegPlanner.Areas {
    private final Partition first;
    /** Of all areas of the window. */
    private final List<SupportSet> supports;
    private final int time;
    private final double start;
    private final double length;
    private final int kept;

    /** The {@code time} input is -1 if the areas do not repeat. */
    TeamAreas(Partition first, List<SupportSet> supports, Box domain, int time) {
        this.first = first;
        this.supports = supports;
        this.time = time;
        start = time < 0 ? 0 : domain.lower()[time];
        length = time < 0 ? Double.POSITIVE_INFINITY : domain.width(time);
        kept = supports.size() / first.size();
    }

    /** The input along which they repeat, or -1. */
    public int time() {
        return time;
    }

    /** Those of the first interval. */
    public Partition partition() {
        return first;
    }

    /** One more than the highest number that an area can have. */
    public int limit() {
        return time < 0 ? first.size() : Integer.MAX_VALUE / first.size() * first.size() - first.size();
    }

    @Override
    public SupportSet support(int area) {
        return supports.get(area % first.size());
    }

    /** The same area in the first interval. */
    public int cell(int area) {
        return area < 0 ? area : area % first.size();
    }

    @Override
    public int locate(double[] place) {
        return first.locate(movedBack(place)) + (time < 0 ? 0 : interval(place[time]) * first.size());
    }

    /** The same place in the first interval. One that is before it, or beyond all numbers, stays outside. */
    @Override
    public double[] movedBack(double[] place) {
        if (time < 0) {
            return place;
        }
        double[] moved = place.clone();
        moved[time] -= interval(place[time]) * length;
        double inside = Math.max(start, Math.min(start + length, moved[time]));
        moved[time] = Math.abs(inside - moved[time]) <= 2 * Math.ulp(place[time]) ? inside : moved[time];
        return moved;
    }

    /** How long the window is. */
    public double span() {
        return kept * length;
    }

    /** How far the window that ends with the present lies after the first interval. NaN stands for no time yet. */
    public double offset(double present) {
        return time < 0 ? 0 : firstKept(present) * length;
    }

    /** A time in the last interval of the window that maps a moment: the present's, or one about a retired moment. */
    double windowEnd(double moment, double present) {
        return hasRetired(moment, present) ? start + (interval(moment) + kept / 2 + 0.5) * length : present;
    }

    public boolean hasRetired(double moment, double present) {
        return interval(moment) < firstKept(present);
    }

    /** One of these moments for each interval that has any. */
    public double[] onePerInterval(double[] moments) {
        return Arrays.stream(moments).mapToInt(this::interval).distinct().sorted()
                .mapToDouble(interval -> start + (interval + 0.5) * length).toArray();
    }

    /** The areas that maps of the present and of some moments need. */
    public IntPredicate needed(double[] moments, double present) {
        Set<Integer> intervals = DoubleStream.concat(DoubleStream.of(present), Arrays.stream(moments)
                .map(moment -> windowEnd(moment, present))).mapToInt(this::firstKept)
                .flatMap(from -> IntStream.range(from, from + kept)).boxed().collect(Collectors.toSet());
        return area -> intervals.contains(area / first.size());
    }

    /** The first and the last area that a map of a moment can ever need. */
    public int[] around(double moment) {
        long from = Math.max(0, interval(moment) - kept);
        long to = (long) interval(moment) + kept + 1;
        return new int[] {(int) from * first.size(), (int) Math.min(limit(), to * first.size()) - 1};
    }

    public boolean isRetired(int area, double present) {
        return area / first.size() < firstKept(present);
    }

    /** An area's place among those of the window, or -1 if it lies outside. */
    public int inWindow(int area, double present) {
        int place = area - firstKept(present) * first.size();
        return place >= 0 && place < supports.size() ? place : -1;
    }

    /** A summary of the window, on the support set of its place there. */
    SummaryPacket placed(SummaryPacket packet, double present) {
        int place = inWindow(packet.area(), present);
        return time < 0 ? packet : new SummaryPacket(place, packet.summary().onCongruent(supports.get(place)),
                packet.lossStatistics(), packet.blocks());
    }

    KeptBlock placed(KeptBlock block, double present) {
        int place = inWindow(block.area(), present);
        return time < 0 ? block : new KeptBlock(block.id(), place, later(block.readings(), place / first.size()
                * length));
    }

    /** The same readings or targets at a later time. */
    Readings later(Readings readings, double by) {
        return time < 0 ? readings : new Readings(readings.points().along(time, value -> value + by),
                readings.values(), readings.noise());
    }

    private int firstKept(double present) {
        return Math.max(0, interval(present) - kept + 1);
    }

    private int interval(double moment) {
        return (int) Math.max(0, Math.min(limit() / first.size() - 1, Math.floor((moment - start) / length)));
    }
}
