package org.fieldfuse.study.internal.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.GaussianProcess;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.method.Mapper;
import org.fieldfuse.solver.internal.protocol.Exchange;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.KeptBlock;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.BlockSummary;
import org.fieldfuse.study.internal.design.PredictedValues;

/** What a live team knows at some moment. */
public final class TeamMap {
    private final Deployment deployment;
    private final TeamAreas areas;
    private final List<SummaryPacket> packets;
    private final List<KeptBlock> kept;
    private final double present;
    private final Lazy<List<Fused>> latest;

    /** The map of one component in one window, less the correction of its mean. */
    private record Fused(FusedMap map, TeamColumns.Fitted fitted) {
    }

    TeamMap(Deployment deployment, List<SummaryPacket> packets, List<KeptBlock> kept, double present) {
        this.deployment = deployment;
        this.packets = packets;
        this.kept = kept;
        this.present = present;
        areas = deployment.areas();
        latest = new Lazy<>(() -> fuse(present));
    }

    /** The latest time that the team has read at; NaN unless its areas repeat along time. */
    public double present() {
        return present;
    }

    /** Where time runs on, of the window that ends with the present. */
    public FusedMap fused() {
        return latest.get().get(0).map();
    }

    /** By the agents' ids, how much too high the summaries show them to read. */
    public Map<Integer, Double> offsets() {
        return latest.get().get(0).fitted().correction().offsets();
    }

    public PredictedValues predict(Readings targets, Journal journal) {
        return predict(targets, journal, deployment.pipeline().design().fusion().blends());
    }

    /** Targets outside the team's extent, with no covariate, or at a time that it has deleted, are left empty. */
    public PredictedValues predict(Readings targets, Journal journal, boolean blends) {
        Map<Double, List<Integer>> byWindow = Arrays.stream(mapped(targets.points()))
                .filter(row -> Arrays.stream(targets.points().described(row)).noneMatch(Double::isNaN)).boxed().collect(
                Collectors.groupingBy(row -> windowEnd(targets.points(), row), TreeMap::new, Collectors.toList()));
        List<PredictedValues> parts = new ArrayList<>(List.of(PredictedValues.NONE));
        byWindow.forEach((end, rows) -> parts.add(predict(end.equals(present) ? latest.get() : fuse(end),
                areas.later(targets.select(rows.stream().mapToInt(row -> row).toArray()), -areas.offset(end)),
                journal, blends)));
        return PredictedValues.join(parts).spread(byWindow.values().stream().flatMap(List::stream)
                .mapToInt(row -> row).toArray(), targets.size()).doubting(List.of(), deployment.prior(),
                targets.points());
    }

    /** The places that are inside the bounds, the mask and the areas. */
    public int[] inside(Points places) {
        Points moved = areas.time() < 0 ? places : Points.of(places.dimension(), IntStream.range(0, places.size())
                .mapToObj(places::point).map(areas::movedBack).toList());
        return Arrays.stream(deployment.data().frame().covered(Studies.listedAreas(deployment.study()), moved))
                .filter(row -> deployment.data().domain().contains(moved.point(row))).toArray();
    }

    /** Those of them whose time has not been deleted. */
    public int[] mapped(Points places) {
        return Arrays.stream(inside(places)).filter(row -> deployment.archives()
                || Double.compare(windowEnd(places, row), present) == 0).toArray();
    }

    private double windowEnd(Points places, int row) {
        return areas.time() < 0 ? present : areas.windowEnd(places.get(row, areas.time()), present);
    }

    private PredictedValues predict(List<Fused> components, Readings targets, Journal journal, boolean blends) {
        GaussianProcess prior = deployment.prior();
        Mapper mapper = new Mapper(prior, deployment.pipeline().design().partition(), blends);
        return PredictedValues.compose(components.stream().map(each -> {
            Prediction field = mapper.predict(each.map(), targets.points(), journal);
            return PredictedValues.of(new Prediction(Vectors.plus(field.mean(), deployment.columns().added(targets
                    .points(), each.fitted())), field.variance()), prior.noise(), targets, 0);
        }).toList(), deployment.data().scale());
    }

    private List<Fused> fuse(double end) {
        TeamColumns columns = deployment.columns();
        List<SummaryPacket> inWindow = packets.stream().filter(packet -> areas.inWindow(packet.area(), end) >= 0)
                .toList();
        List<BlockSummary> sums = List.copyOf(inWindow.stream().filter(packet -> columns.areCarried()).collect(
                Collectors.toMap(SummaryPacket::area, SummaryPacket::content, BlockSummary::plus, TreeMap::new))
                .values());
        return columns.fit(sums).stream().map(fitted -> new Fused(deployment.fuser().fuse(new Exchange(
                inWindow.stream().map(packet -> areas.placed(columns.corrected(packet, fitted), end)).toList(),
                kept.stream().filter(block -> areas.inWindow(block.area(), end) >= 0)
                        .map(block -> areas.placed(columns.corrected(block, fitted), end)).toList(), new int[0]),
                deployment.method().hearing()), fitted)).toList();
    }
}


