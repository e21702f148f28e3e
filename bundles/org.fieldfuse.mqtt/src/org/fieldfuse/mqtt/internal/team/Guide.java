package org.fieldfuse.mqtt.internal.team;

import java.util.List;
import java.util.function.Consumer;

import org.fieldfuse.solver.internal.planning.LegPlanner;
import org.fieldfuse.solver.internal.planning.Region;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.plan.Regions;

/**
 * Advises a live agent's vehicle where to go next. It commands nothing, and follows wherever the readings come from.
 */
final class Guide {
    /** A goal is reached within this share of a leg. */
    private static final double NEAR = 0.25;
    /** In milliseconds: after this, a vehicle that reads and does not arrive gets new advice. */
    private static final long PATIENCE = 30_000;

    private final TeamNode node;
    private final SummaryCollector collector;
    private final Sensor sensor;
    private final double leg;
    private final Consumer<double[]> listener;
    private final Region region;
    private final LegPlanner planner;
    /** The reading at which the goal was chosen. */
    private double[] from;
    private double[] goal;
    private long chosenAt;

    Guide(TeamNode node, SummaryCollector collector, Sensor sensor, double leg, Consumer<double[]> listener) {
        this.node = node;
        this.collector = collector;
        this.sensor = sensor;
        this.leg = leg;
        this.listener = listener;
        Deployment deployment = node.context.deployment();
        region = Regions.of(deployment.data());
        planner = new LegPlanner(deployment.prior(), region, deployment.areas());
    }

    /** Given the summaries that the agent has itself. */
    void tick(List<SummaryPacket> own) {
        collector.ask(area -> true, sensor.present());
        double[] point = sensor.latest();
        if (point == null || point == from || from != null && node.now() - chosenAt < PATIENCE
                && region.length(region.place(point), goal) > NEAR * leg && region.length(region.place(from),
                region.place(point)) < leg) {
            return;
        }
        own.forEach(packet -> collector.add(node.id, packet));
        List<double[]> others = node.roster.all().stream().filter(node.roster::isAlive).map(peer -> peer.status()
                .condition().goal())
                .filter(place -> !place.isEmpty()).map(place -> region.point(new double[] {place.get(0),
                place.get(1)})).toList();
        goal = region.place(planner.next(point, leg, area -> new LegPlanner.Known(collector.in(area).stream()
                .map(SummaryPacket::id).toList(),
                () -> collector.in(area).stream().map(SummaryPacket::summary)), others));
        from = point;
        chosenAt = node.now();
        sensor.headFor(goal);
        listener.accept(goal);
    }
}
