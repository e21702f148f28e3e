package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.covariance.internal.CovarianceModel;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.learning.Sample;
import org.fieldfuse.solver.internal.movement.Replay;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.study.internal.settings.ValueScale;
import org.fieldfuse.study.result.Finding;

/** Readings in their frame, with what their check found. Longitudes are turned into the domain. */
public record Dataset(Frame frame, ReadingTable table, Findings findings) {

    private static final int TYPICAL_PLACES = 1000;

    public Readings readings() {
        return table.readings();
    }

    public MapPlane plane() {
        return frame.plane();
    }

    public Space space() {
        return frame.plane().space();
    }

    public Box domain() {
        return frame.domain();
    }

    public Quantity quantity() {
        return frame.quantity();
    }

    public ValueScale scale() {
        return frame.quantity().scale();
    }

    public Covariates covariates() {
        return frame.covariates();
    }

    /** Whether a column says who took each reading. */
    public boolean hasAgents() {
        return table.column(AgentLog.class).isPresent();
    }

    /** If it {@link #hasAgents}. */
    public AgentLog log() {
        return table.column(AgentLog.class).orElseThrow();
    }

    /** If the readings come from files or arrays. */
    public Origins origins() {
        return table.column(Origins.class).orElseThrow();
    }

    public Dataset select(int[] rows) {
        return new Dataset(frame, table.select(rows), findings);
    }

    /** With the same coordinates, said to be in this system. */
    public Dataset labelled(Crs other) {
        return new Dataset(frame.in(new MapPlane(space(), other), domain()), table, findings);
    }

    public Dataset withValues(double[] values) {
        return withReadings(readings().withValues(values));
    }

    Dataset withReadings(Readings same) {
        return new Dataset(frame, table.with(same), findings);
    }

    Dataset on(ValueScale scale) {
        return new Dataset(frame.on(scale), table, findings);
    }

    /** The own noise of a new reading that states none: the mean of the others', without what weights added. */
    public double typicalNoise() {
        return readings().noise() == null ? 0 : Math.max(0, Arrays.stream(readings().noise()).average().orElse(0)
                - findings.addedNoise());
    }

    /** What a map covers unless it is told: the domain, less the sides that only far readings have pushed out. */
    public Box extent() {
        List<Points> far = findings.all().stream().filter(finding -> finding.kind() == Finding.Kind.FAR
                && finding.treatment() == Finding.Treatment.KEPT).map(finding -> Points.of(finding.places())).toList();
        if (far.isEmpty()) {
            return domain();
        }
        Points strays = space().unwrap(Points.join(far), domain());
        Set<Tuple> places = Arrays.stream(strays.rows()).map(Tuple::of).collect(Collectors.toSet());
        Points all = readings().points();
        Box near = all.select(IntStream.range(0, all.size()).filter(row -> !places.contains(Tuple.of(all.point(row))))
                .toArray()).bounds();
        Box outer = strays.bounds();
        Box extent = domain();
        for (int d = 0; d < space().dimension(); d++) {
            double lower = outer.lower()[d] == domain().lower()[d] ? near.lower()[d] : domain().lower()[d];
            double upper = outer.upper()[d] == domain().upper()[d] ? near.upper()[d] : domain().upper()[d];
            extent = lower < upper ? extent.with(d, lower, upper) : extent;
        }
        return extent;
    }

    Dataset with(Findings found) {
        return new Dataset(frame, table, found);
    }

    /** In another domain. */
    public Dataset within(Box other) {
        return frame.in(plane(), other).with(table, findings);
    }

    /** Gives points the covariates that a covariance needs, if it needs any. */
    public UnaryOperator<Points> describer(CovarianceModel covariance) {
        return covariance.usesCovariates() ? nearestCovariates() : UnaryOperator.identity();
    }

    /** Gives points the covariates of their nearest readings. */
    public UnaryOperator<Points> nearestCovariates() {
        double[] units = sample(0).roughUnits();
        PointTree tree = new PointTree(space().measure(readings().points(), units));
        return points -> points.withCovariates(readings().points().select(Arrays
                .stream(space().measure(points, units).rows()).mapToInt(place -> tree.nearest(place, 1)[0]).toArray())
                .covariates());
    }

    /** As if nobody were named as having taken the readings, so that each area's are summarised together. */
    public Dataset pooled() {
        return new Dataset(frame, table.without(AgentLog.class), findings);
    }

    /**
     * The readings, with places that are typical of a map: anywhere in its plane and its mask, and along any further
     * input where some reading is.
     */
    public Sample sample(long seed) {
        if (readings().size() == 0) {
            return new Sample(space(), readings(), null, readings().points());
        }
        Random random = Sampling.stream(seed, "places", 0);
        int[] rows = random.ints(TYPICAL_PLACES, 0, readings().size()).toArray();
        double[][] axes = readings().points().select(rows).axes();
        Box read = readings().points().bounds();
        IntStream.range(0, axes.length).filter(d -> space().isGeographic() ? d == space().longitude()
                || d == space().latitude()
                : d < 2 && (axes.length == 1 || !space().axes().get(d).isTime()))
                .forEach(d -> Arrays.setAll(axes[d], i -> read.lower()[d] + read.width(d) * random.nextDouble()));
        Points places = new Points(axes);
        int[] inside = frame.covered(List.of(), places);
        return new Sample(space(), scale().leading(readings()), hasAgents() ? log().agent() : null,
                inside.length == 0 ? places : places.select(inside));
    }

    /** The readings as agents took them: by the log, or else by one agent for each area. */
    public Itinerary replay(Partition partition, int blockLimit) {
        return hasAgents() ? Replay.ofLog(readings(), log().names().size(), log().agent(), log().time(), partition)
                : Replay.stationary(readings(), partition, blockLimit);
    }
}


