package org.fieldfuse.solver.internal.movement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.planning.LegPlanner;
import org.fieldfuse.solver.internal.planning.Region;
import org.fieldfuse.solver.internal.summary.Block;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** What the informative agents of a simulated team tell each other: a summary of each leg, and the next goal. */
public final class TeamPrior implements LegPlanner.Areas {
    private final Partition partition;
    private final List<SupportSet> supports;
    private final Region region;
    private final LegPlanner planner;
    private final Map<Integer, LocalSummary> summaries = new HashMap<>();
    private final Map<Integer, List<double[]>> unsummarised = new HashMap<>();
    private final Map<Integer, double[]> latest = new HashMap<>();
    private final Map<Integer, double[]> goals = new TreeMap<>();

    /** Only the covariance of the prior matters. */
    public TeamPrior(GaussianProcess gp, Partition partition, List<Points> supports, Region region) {
        this.partition = partition;
        this.supports = supports.stream().map(points -> new SupportSet(gp, points)).toList();
        this.region = region;
        planner = new LegPlanner(gp, region, this);
    }

    @Override
    public int locate(double[] point) {
        return partition.locate(point);
    }

    @Override
    public SupportSet support(int area) {
        return supports.get(area);
    }

    Region region() {
        return region;
    }

    void read(int agent, double[] point) {
        unsummarised.computeIfAbsent(agent, key -> new ArrayList<>()).add(point);
        latest.put(agent, point);
    }

    double[] lastRead(int agent, double[] otherwise) {
        return latest.getOrDefault(agent, otherwise);
    }

    /** A variance does not depend on the values that were read, so the summaries here have none. */
    double[] nextGoal(int agent, double[] from, double leg) {
        Objects.requireNonNullElse(unsummarised.remove(agent), List.<double[]>of()).stream()
                .collect(Collectors.groupingBy(this::locate))
                .forEach((area, places) -> summaries.merge(area, new Block(support(area),
                        new Readings(Points.of(from.length, places), new double[places.size()])).summary(),
                        LocalSummary::plus));
        goals.remove(agent);
        goals.put(agent, planner.next(from, leg, area -> new LegPlanner.Known(Optional.ofNullable(summaries.get(area))
                .map(LocalSummary::psi),
                () -> Stream.ofNullable(summaries.get(area))), goals.values()));
        return goals.get(agent);
    }
}
