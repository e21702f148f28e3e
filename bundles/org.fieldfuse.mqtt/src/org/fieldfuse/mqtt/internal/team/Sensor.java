package org.fieldfuse.mqtt.internal.team;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.mqtt.internal.state.UnmappedReadings;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.KeptBlock;
import org.fieldfuse.solver.internal.protocol.LazyAgent;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.DriftCheck;
import org.fieldfuse.study.internal.live.LiveCheck;
import org.fieldfuse.study.internal.live.TeamAreas;

/** An agent's readings on their way to its summaries, and what they tell of the sensor and the field. */
final class Sensor {
    /**
     * In milliseconds. A sensor is stalled after this silence, or after so many of its usual gaps if that is longer.
     */
    static final long SHORTEST_STALL = 30_000;
    private static final int GAPS_TO_A_STALL = 5;
    /** The usual gap is the longest of late. It shrinks by this factor with each reading. */
    private static final double FADING = 0.999;
    /** Readings outside are counted for this long before the warning. */
    private static final long COUNTING = 10_000;
    private static final int TIMES_KEPT = 3;

    private final TeamContext context;
    private final TeamAreas areas;
    private final LiveCheck check;
    private final DriftCheck drift;
    private final UnmappedReadings kept;
    private final UnmappedReadings setAside;
    private final Deque<Double> times = new ArrayDeque<>();
    private double[] latest;
    private List<Double> goal = List.of();
    private long lastHeard;
    private double usualGap;
    private boolean isStalled;
    private boolean hasEnded;
    private long outside;
    private long outsideTold;
    private long firstOutsideAt;
    private String firstOutside;

    /** The {@code open} block, which may be null, is what the agent still has from before it was started. */
    Sensor(TeamContext context, String name, KeptBlock open, UnmappedReadings kept, UnmappedReadings setAside) {
        this.setAside = setAside;
        this.context = context;
        this.kept = kept;
        Deployment deployment = context.deployment();
        areas = deployment.areas();
        check = new LiveCheck(deployment, name, open == null || areas.time() >= 0 ? Readings.none(deployment.data()
                .space().dimension()) : open.readings(), context.progress());
        drift = new DriftCheck(deployment, context.progress());
        lastHeard = context.now();
    }

    DriftCheck drift() {
        return drift;
    }

    /** Where its latest reading was, or null. */
    double[] latest() {
        return latest;
    }

    /** The team is told that it is bound for this place. */
    void headFor(double[] place) {
        goal = Arrays.stream(place).boxed().toList();
    }

    /** The source has sent a reading, whether or not it is new. */
    void hear() {
        long silence = context.now() - lastHeard;
        if (isStalled) {
            context.progress().warn("Readings have come again, after " + TimeUnit.MILLISECONDS.toSeconds(silence)
                    + " s.");
        }
        usualGap = Math.max(FADING * usualGap, silence);
        lastHeard = context.now();
        isStalled = false;
    }

    /** Checks a new reading, and gives it to the agent unless it is outside or set aside. */
    void pass(Reading reading, LazyAgent agent) {
        double[] place = reading.place();
        if (!canBeMapped(reading)) {
            kept.add(reading);
            if (outside++ == 0) {
                firstOutside = reading.where();
                firstOutsideAt = context.now();
            }
            return;
        }
        if (reading.fault().filter(fault -> check.setsAside(fault.written(), fault.reason(), reading.where()))
                .isPresent()) {
            setAside.add(reading);
            return;
        }
        check.pass(reading.described(), reading.value(), reading.noise(), reading.where())
                .ifPresentOrElse(passed -> give(place, passed, agent), () -> setAside.add(reading));
    }

    /** Gives the agent a reading without a check. */
    void trust(Reading reading, LazyAgent agent) {
        if (canBeMapped(reading)) {
            give(reading.place(), check.modelled(reading.described(), reading.value(), reading.noise()), agent);
        } else {
            kept.add(reading);
        }
    }

    private boolean canBeMapped(Reading reading) {
        return context.deployment().covers(reading.place()) && Arrays.stream(reading.covariates())
                .noneMatch(Double::isNaN);
    }

    private void give(double[] place, Readings passed, LazyAgent agent) {
        int area = areas.locate(place);
        latest = place;
        drift.read(area, passed);
        agent.sense(area, areas.movedBack(passed.points().described(0)), passed.values()[0], passed.ownNoise(0));
        if (areas.time() >= 0 && times.add(place[areas.time()]) && times.size() > TIMES_KEPT) {
            times.pop();
        }
    }

    /** The time of the latest reading, unless that is one wild stamp; NaN if the areas do not repeat along time. */
    double present() {
        if (times.isEmpty()) {
            return Double.NaN;
        }
        double middle = times.stream().sorted().toList().get((times.size() - 1) / 2);
        return Math.abs(times.getLast() - middle) < areas.span() ? times.getLast() : middle;
    }

    /** Nothing retires on the word of fewer than three readings. */
    boolean isRetired(int area) {
        return times.size() == TIMES_KEPT && areas.isRetired(area, Collections.min(times));
    }

    TeamMessage.Condition condition(long storedOutside, long storedAside, int archived) {
        return new TeamMessage.Condition(present(), isStalled, drift.shift(), goal, storedOutside, storedAside,
                archived);
    }

    void tick() {
        long silence = context.now() - lastHeard;
        if (!isStalled && !hasEnded && silence >= Math.max(SHORTEST_STALL, GAPS_TO_A_STALL * usualGap)) {
            isStalled = true;
            context.progress().warn("No reading has come for " + TimeUnit.MILLISECONDS.toSeconds(silence)
                    + " s. Check the sensor, and that its program does not hold its output back.");
        }
        // An agent that runs on says so again each time that the count has grown tenfold.
        if (outside > 0 && outside >= 10 * outsideTold && context.now() - firstOutsideAt >= COUNTING) {
            tellOutside();
        }
    }

    boolean hasEnded() {
        return hasEnded;
    }

    void finish() {
        hasEnded = true;
        goal = List.of();
        isStalled = false;
        tellOutside();
    }

    void tellOutside() {
        if (outside > outsideTold) {
            outsideTold = outside;
            context.progress().warn(Numbers.count(outside, "reading") + " outside the study's bounds, mask or areas"
                    + (context.deployment().data().covariates().all().isEmpty() ? "" : ", or with no covariate,")
                    + " can be in no map of this team. The first was " + firstOutside + ". Such readings are kept as "
                    + kept + ".");
        }
    }
}
