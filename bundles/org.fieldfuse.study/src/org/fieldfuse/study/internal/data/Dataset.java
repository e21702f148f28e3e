package org.fieldfuse.study.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.read.DataFile;
import org.fieldfuse.io.internal.read.Mask;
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
import org.fieldfuse.solver.internal.score.Folds;

/**
 * A study's data in memory. Longitudes are turned into the domain, and values are as modelled.
 *
 * @param readings the readings, or every site of a phenomenon
 * @param log null if no column names the agents
 * @param test readings kept back for scoring; may be empty
 * @param covariates finds them at other points
 * @param mask null if there is none
 * @param crs null if nothing names one
 * @param first the first file of the readings, whose times and units other files are brought to; null if there is none
 * @param origins null if the readings come from no file
 */
public record Dataset(Space space, Box domain, Quantity quantity, Readings readings, AgentLog log, Readings test,
        Covariates covariates, Mask mask, Crs crs, DataFile first, Origins origins, Findings findings) {
    private static final int TYPICAL_PLACES = 1000;

    /** Measures east and north from the middle of the domain. */
    public Dataset {
        space = space.around(domain).withCovariates(covariates.all());
    }

    /** With some of the readings only. */
    public Dataset select(int[] rows) {
        return new Dataset(space, domain, quantity, readings.select(rows), log == null ? null : log.select(rows), test,
                covariates, mask, crs, first, origins == null ? null : origins.select(rows), findings);
    }

    /** With some of the readings moved to the test set. */
    public Dataset holdingOut(int[] rows) {
        return select(Folds.rest(rows, readings.size())).testedOn(readings.select(rows));
    }

    public Dataset testedOn(Readings others) {
        return new Dataset(space, domain, quantity, readings, log, others, covariates, mask, crs, first, origins,
                findings);
    }

    public MapPlane plane() {
        return new MapPlane(space, crs);
    }

    /** With the same coordinates, said to be in this system. */
    public Dataset labelled(Crs other) {
        return new Dataset(space, domain, quantity, readings, log, test, covariates, mask, other, first, origins,
                findings);
    }

    Dataset withValues(double[] values) {
        return withReadings(readings.withValues(values));
    }

    Dataset withReadings(Readings same) {
        return new Dataset(space, domain, quantity, same, log, test, covariates, mask, crs, first, origins, findings);
    }

    /** With its values said to be on this scale. */
    Dataset on(ValueScale scale) {
        return new Dataset(space, domain, new Quantity(quantity.name(), quantity.unit(), scale), readings, log, test,
                covariates, mask, crs, first, origins, findings);
    }

    /** The own noise of a new reading that states none: the mean of the others', without what weights added. */
    public double typicalNoise() {
        return readings.noise() == null ? 0 : Math.max(0, Arrays.stream(readings.noise()).average().orElse(0)
                - findings.addedNoise());
    }

    /** What a map covers unless it is told: the domain, less the sides that only far readings have pushed out. */
    public Box extent() {
        List<Points> far = findings.all().stream().filter(finding -> finding.kind() == Finding.Kind.FAR
                && finding.treatment() == Finding.Treatment.KEPT).map(Finding::places).toList();
        if (far.isEmpty()) {
            return domain;
        }
        Points strays = space.unwrap(Points.join(far), domain);
        Set<Tuple> places = Arrays.stream(strays.rows()).map(Tuple::of).collect(Collectors.toSet());
        Points all = readings.points();
        Box near = all.select(IntStream.range(0, all.size()).filter(row -> !places.contains(Tuple.of(all.point(row))))
                .toArray()).bounds();
        Box outer = strays.bounds();
        Box extent = domain;
        for (int d = 0; d < space.dimension(); d++) {
            double lower = outer.lower()[d] == domain.lower()[d] ? near.lower()[d] : domain.lower()[d];
            double upper = outer.upper()[d] == domain.upper()[d] ? near.upper()[d] : domain.upper()[d];
            extent = lower < upper ? extent.with(d, lower, upper) : extent;
        }
        return extent;
    }

    Dataset with(Findings found) {
        return new Dataset(space, domain, quantity, readings, log, test, covariates, mask, crs, first, origins, found);
    }

    /** In another domain, into which its longitudes are turned. */
    Dataset within(Box other) {
        return new Dataset(space, other, quantity, new Readings(space.unwrap(readings.points(), other),
                readings.values(), readings.noise()), log, test, covariates, mask, crs, first, origins, findings);
    }

    /** Gives points the covariates of their nearest readings. */
    public UnaryOperator<Points> nearestCovariates() {
        double[] units = sample(0).roughUnits();
        PointTree tree = new PointTree(space.measure(readings.points(), units));
        return points -> points.withCovariates(readings.points().select(Arrays
                .stream(space.measure(points, units).rows()).mapToInt(place -> tree.nearest(place, 1)[0]).toArray())
                .covariates());
    }

    /** As if nobody were named as having taken the readings, so that each area's are summarised together. */
    public Dataset pooled() {
        return new Dataset(space, domain, quantity, readings, null, test, covariates, mask, crs, first, origins,
                findings);
    }

    /**
     * The readings, with places that are typical of a map: anywhere in its plane and its mask, and along any further
     * input where some reading is.
     */
    public Sample sample(long seed) {
        if (readings.size() == 0) {
            return new Sample(space, readings, null, readings.points());
        }
        Random random = Sampling.stream(seed, "places", 0);
        int[] rows = random.ints(TYPICAL_PLACES, 0, readings.size()).toArray();
        double[][] axes = readings.points().select(rows).axes();
        Box read = readings.points().bounds();
        IntStream.range(0, axes.length).filter(d -> space.isGeographic() ? d == space.longitude()
                || d == space.latitude()
                : d < 2 && (axes.length == 1 || !space.axes().get(d).isTime()))
                .forEach(d -> Arrays.setAll(axes[d], i -> read.lower()[d] + read.width(d) * random.nextDouble()));
        Points places = new Points(axes);
        int[] inside = mask == null ? places.indices() : mask.inside(places, space);
        return new Sample(space, quantity.scale().leading(readings), log == null ? null : log.agent(),
                inside.length == 0 ? places : places.select(inside));
    }

    /** The readings as agents took them: by the log, or else by one agent for each area. */
    public Itinerary replay(Partition partition, int blockLimit) {
        return log == null ? Replay.stationary(readings, partition, blockLimit)
                : Replay.ofLog(readings, log.names().size(), log.agent(), log.time(), partition);
    }
}
