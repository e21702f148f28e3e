package org.fieldfuse.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.internal.write.RouteFile;
import org.fieldfuse.io.internal.write.RouteSet;
import org.fieldfuse.model.LengthUnit;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.Length;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.planning.Assignment;
import org.fieldfuse.solver.internal.planning.Planner;
import org.fieldfuse.solver.internal.planning.Region;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.map.Backgrounds;
import org.fieldfuse.study.internal.plan.PlanningBasis;
import org.fieldfuse.study.internal.plan.Regions;
import org.fieldfuse.study.result.PlanResult;

/**
 * Plans where to read next, so that the map's variance falls most: a route for each agent, or places for fixed
 * stations. Routes keep inside the study's bounds and mask, and know of no other obstacle. A distance with no unit is
 * in
 * that of the inputs, or in km for longitude and latitude.
 * A study with no data file must give its covariance, its noise and its bounds.
 */
public final class PlanJob extends StudyJob<PlanResult> {
    private static final int MOST_AGENTS = 256;
    private static final int MOST_STATIONS = 5000;
    private static final int MOST_READINGS = 2_000_000;

    private final List<double[]> starts = new ArrayList<>();
    private Length longest;
    private Length between;
    private boolean returns;
    private int stations;
    private double threshold = Double.NaN;
    private boolean isFromNothing;
    private double altitude = Double.NaN;
    private RouteFile output;
    private OutputGuard guard = OutputGuard.USUAL;

    /** A job for this study. Its own team and routes play no part. */
    public PlanJob(LocatedStudy study) {
        super(study);
    }

    /**
     * Adds an agent that starts here. Give the two inputs of the map, or all inputs; the others stay at the first
     * start's.
     */
    public PlanJob from(double... start) {
        starts.add(start.clone());
        return this;
    }

    /** Sets the longest that each route may be. */
    public PlanJob distance(double length) {
        return distance(length, LengthUnit.NONE);
    }

    /** The same in a unit. */
    public PlanJob distance(double length, LengthUnit unit) {
        longest = new Length(positive(length, "distance"), unit);
        return this;
    }

    /** Sets the distance from one reading to the next. */
    public PlanJob spacing(double length) {
        return spacing(length, LengthUnit.NONE);
    }

    /** The same in a unit. */
    public PlanJob spacing(double length, LengthUnit unit) {
        between = new Length(positive(length, "spacing"), unit);
        return this;
    }

    /** Says whether each route must end at its start. */
    public PlanJob returning(boolean mustReturn) {
        returns = mustReturn;
        return this;
    }

    /** Places so many fixed stations, in place of routes. */
    public PlanJob stations(int count) {
        stations = (int) positive(count, "number of stations");
        return this;
    }

    /** Favours the places where it is in doubt whether the field lies above this value. */
    public PlanJob threshold(double value) {
        threshold = value;
        return this;
    }

    /** Says whether to plan as if nothing had been read. The data then only teach the covariance. */
    public PlanJob fromNothing(boolean ignoresReadings) {
        isFromNothing = ignoresReadings;
        return this;
    }

    /** Sets the height above the start, in metres, which a vehicle's formats need. */
    public PlanJob altitude(double metres) {
        altitude = metres;
        return this;
    }

    /** Also writes the plan: .csv, .geojson, .gpx, or for each agent a .plan or .waypoints file. */
    public PlanJob writeTo(Path file) {
        output = new RouteFile(file);
        return this;
    }

    /** Says whether the plan may replace any file but an input. By default only routes that FieldFuse wrote may go. */
    public PlanJob force(boolean replaces) {
        guard = OutputGuard.of(replaces);
        return this;
    }

    @Override
    protected PlanResult work(LocatedStudy study, Engine engine) {
        check();
        if (output != null) {
            output.require(IntStream.range(0, starts.size() + stations).mapToObj(String::valueOf).toList(),
                    Studies.space(study.study()), guard.keeping(study.files()));
        }
        PlanningBasis basis = PlanningBasis.of(study, isFromNothing, engine);
        Dataset data = basis.data();
        double distance = longest == null ? Double.NaN : Regions.measure(longest, data, "The distance");
        double spacing = between == null ? Double.NaN : Regions.measure(between, data, "The spacing");
        Limits.require(starts.size() * distance / spacing, MOST_READINGS, "planned readings",
                "Check the units, or give a wider spacing");
        Region whole = Regions.of(data);
        List<double[]> points = starts.stream().map(start -> Regions.start(start, whole)).toList();
        Region region = points.isEmpty() ? whole : whole.at(points.get(0));
        if (output != null) {
            output.check(routeSet(data, points.isEmpty() ? Collections.nCopies(stations, Points.of(region.through()))
                    : points.stream().map(Points::of).toList()));
        }
        double modelled = Double.isNaN(threshold) ? threshold : data.scale().modelled(threshold);
        if (!Double.isNaN(threshold) && !Double.isFinite(modelled)) {
            throw new InputException("The threshold must be a value that the field can have, but is "
                    + Numbers.exact(threshold) + ".");
        }
        engine.progress().stage("Planning");
        Planner planner = new Planner(basis.map(), region, places -> Backgrounds.rowsOnSurface(places, data.space(),
                study.study()), modelled);
        Planner.Plan plan = points.isEmpty() ? planner.stations(stations)
                : planner.routes(new Assignment(points.stream().map(region::place).toList(), distance, spacing,
                returns));
        List<Points> routes = plan.routes().stream().map(region::points).toList();
        IntStream.range(0, points.size()).filter(agent -> region.length(plan.routes().get(agent)) < Math.min(spacing,
                distance / 2)).forEach(agent ->
                engine.progress().warn("The agent " + agent
                + " has no route: it can reach no place where a reading would add to the map."));
        return new PlanResult(data.space().names(), routes.stream().map(Points::rows).toList(), plan.routes().stream()
                .map(region::length).toList(),
                plan.before(), plan.after(), plan.usual(), output == null ? List.of() : output.write(routeSet(data,
                routes)));
    }

    private RouteSet routeSet(Dataset data, List<Points> routes) {
        Map<String, Points> named = new LinkedHashMap<>();
        routes.forEach(route -> named.put(String.valueOf(named.size()), route));
        return new RouteSet(data.space(), data.plane().crs(), named, altitude);
    }

    private void check() {
        if (starts.isEmpty() == (stations == 0)) {
            throw new InputException("Give a start for each agent with " + Remedy.FROM + ", or else a number of "
                    + Remedy.STATIONS + ".");
        }
        if (starts.isEmpty() ? longest != null || returns : longest == null || between == null) {
            throw new InputException(starts.isEmpty()
                    ? "Stations do not move, so they take no " + Remedy.DISTANCE + " and no " + Remedy.RETURN + "."
                    : "Routes need the " + Remedy.DISTANCE + " of each, and the " + Remedy.SPACING
                    + " of their readings.");
        }
        Limits.require(starts.size(), MOST_AGENTS, "agents", "Plan for a part of the domain at a time");
        Limits.require(stations, MOST_STATIONS, "stations", "Plan for a part of the domain at a time");
    }

    private static double positive(double number, String what) {
        if (!(number > 0) || Double.isInfinite(number)) {
            throw new InputException("The " + what + " must be a positive number, but is " + Numbers.exact(number)
                    + ".");
        }
        return number;
    }
}
