package org.fieldfuse.study.internal.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.protocol.Agent;
import org.fieldfuse.solver.internal.protocol.BlockSet;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.Block;
import org.fieldfuse.solver.internal.summary.LevelShift;
import org.fieldfuse.solver.internal.summary.LocalSummary;

/** Warns when readings of the same ground disagree in level, which a model without time takes for noise. */
public final class DriftCheck {
    /** A shift is so many of its own sds, this share of the field's sd, and so many sds of the noise. */
    private static final double LEAST_SDS = 6;
    private static final double LEAST_SHARE = 0.4;
    private static final double LEAST_NOISES = 2;
    private static final int CHUNK = 64;
    /** A front can pass for a shift once, so this share of the latest comparisons that could show one must do so. */
    private static final double LEAST_AGREEING = 0.25;
    private static final int REMEMBERED = 12;

    private final Deployment deployment;
    private final Progress progress;
    private final boolean applies;
    private final double least;
    private final List<Readings> chunk = new ArrayList<>();
    /** Of the chunks of the current visit. */
    private LocalSummary earlier;
    private final Deque<Boolean> withinVisits = new ArrayDeque<>();
    private final Deque<Boolean> betweenVisits = new ArrayDeque<>();
    private int area = Agent.NOWHERE;
    private double shift;

    public DriftCheck(Deployment deployment, Progress progress) {
        this.deployment = deployment;
        this.progress = progress;
        applies = Studies.timeInput(deployment.study()) < 0;
        GaussianProcess gp = deployment.prior();
        least = Math.max(LEAST_SHARE * Math.sqrt(gp.signalVariance(Points.of(deployment.data().domain().centre()))),
                LEAST_NOISES * Math.sqrt(gp.noise()));
    }

    /** The size of the shift that was found, in the modelled units, or 0. */
    public double shift() {
        return shift;
    }

    /** Compares each few readings with the earlier ones of the same visit. */
    public void read(int where, Readings reading) {
        if (where != area) {
            chunk.clear();
            earlier = null;
            area = where;
        }
        if (!applies || shift > 0 || !chunk.add(reading) || chunk.size() < CHUNK) {
            return;
        }
        LocalSummary latest = new Block(deployment.areas().support(area), new Readings(
                chunk.stream().map(Readings::points).reduce(Points::plus).orElseThrow(),
                chunk.stream().mapToDouble(each -> each.values()[0]).toArray(),
                chunk.stream().mapToDouble(each -> each.ownNoise(0)).toArray())).summary();
        chunk.clear();
        if (earlier != null) {
            compare(area, earlier, latest, withinVisits);
        }
        earlier = earlier == null ? latest : earlier.plus(latest);
    }

    /** Two summaries of one area. Where offsets are fitted, they explain what different agents differ by. */
    public void compare(SummaryPacket first, SummaryPacket second) {
        boolean isExplained = deployment.columns().fitsOffsets() && Stream.of(first, second).flatMap(packet -> packet
                .blocks().runs().stream()).map(BlockSet.Run::agent).distinct().count() > 1;
        if (applies && shift == 0 && !isExplained) {
            compare(first.area(), first.summary(), second.summary(), betweenVisits);
        }
    }

    /** Passes on what an agent has found. */
    public void reported(String agent, double found) {
        if (shift == 0 && found > 0) {
            warn("The agent '" + agent + "' has readings of the same ground", found);
        }
    }

    private void compare(int where, LocalSummary first, LocalSummary second, Deque<Boolean> verdicts) {
        LevelShift level = LevelShift.between(first, second);
        boolean isShifted = Math.abs(level.shift()) > least + LEAST_SDS * level.sd();
        if ((isShifted || level.sd() < least) && verdicts.add(isShifted) && verdicts.size() > REMEMBERED) {
            verdicts.pop();
        }
        if (isShifted && Collections.frequency(verdicts, true) >= LEAST_AGREEING * verdicts.size()) {
            warn("Area " + where + " has readings of the same ground", Math.abs(level.shift()));
        }
    }

    private void warn(String subject, double found) {
        shift = found;
        progress.warn(subject + " that differ by about " + Numbers.brief(Numbers.round(found, 2))
                + (deployment.data().scale().isLog() ? " in their logarithm" : "")
                + ". The field drifts, or a "
                + "sensor does, so the map is a blend and its sd is too small. Deploy a study with time among its "
                + "inputs, or give the sensor an offset.");
    }
}

