package org.fieldfuse.study.internal.run;

import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.Deployment;
import org.fieldfuse.study.internal.design.PreparedDesign;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.ResultsBuilder;
import org.fieldfuse.study.internal.result.Sheet;

/** What a watcher knows of a live team, in the tables of a run, so that the same views show it. */
public final class LiveResults {
    private static final String METHOD = "ass";
    /** Agents tell their area and not their place, and are drawn on a circle of this share of its width. */
    private static final double RADIUS = 0.28;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private final Deployment deployment;
    private final MapFrame frame;
    private final ShownTrial shown;

    /**
     * Something that an agent did.
     *
     * @param step seconds since the watch began
     * @param area -1 if there is none
     */
    public record LiveEvent(int step, String agent, String event, int area, String peer, long bytes) {
    }

    /** An agent was first seen in an area. */
    public record Visit(int step, String agent, int area) {
    }

    /**
     * The history so far.
     *
     * @param held how many summaries each agent holds
     */
    public record History(int step, List<LiveEvent> events, List<Visit> visits, Map<String, Integer> held) {
    }

    public LiveResults(Deployment deployment) {
        this.deployment = deployment;
        Dataset data = deployment.data();
        frame = MapFrame.even(data.space(), data.domain(), Points.of(data.space().dimension(),
                deployment.partition().areas().stream().map(Box::centre).toList()));
        int[] none = new int[0];
        shown = new ShownTrial(deployment.study(), data, data.readings(), new Trials.Trial(
                new Itinerary(data.readings(), none, none, none, none), List.of(), data.test()), frame);
    }

    /** Fuses the summaries. Their transfers have bounds and no true loss, as nobody has the readings. */
    public Results of(List<SummaryPacket> packets, History history, String source) {
        PreparedDesign prepared = deployment.prepared();
        FusedMap map = deployment.fuse(packets, List.of());
        ResultsBuilder results = new ResultsBuilder();
        List<Object> leading = ResultTable.row(METHOD, 0, history.held().size(), map.readings(),
                prepared.design().lengthScale(), prepared.design().supportSize(0));
        results.about("study", Objects.toString(deployment.study().getName(), ""));
        results.about("data", source);
        prepared.describe().forEach(results::about);
        Sheet.SWEEPS.forEach(column -> results.about(Results.SHOWN + column,
                leading.get(Sheet.SCORES.columns().indexOf(column)).toString()));
        Journal journal = new Journal(1, false,
                deployment.study().getExperiment().isMeasureLoss() ? blocks -> null : null);
        journal.beginStep(history.step());
        shown.recordLayout(results, deployment.partition());
        shown.recordMap(results, METHOD, targets -> prepared.predict(map, targets, journal));
        new Recorder(results, Progress.SILENT).recordTransfers(leading, List.of("watcher"), journal);
        IntSummaryStatistics held = history.held().values().stream().mapToInt(count -> count).summaryStatistics();
        double unknown = Double.NaN;
        results.add(Sheet.SCORES, leading, unknown, unknown, unknown, unknown, unknown, journal.costs().seconds(),
                unknown, packets.size(), packets.stream().mapToLong(SummaryPacket::bytes).sum(), journal.costs()
                .transfers(),
                held.getSum(), Math.max(0, held.getMax()), map.readings());
        history.held().forEach((agent, count) -> results.add(Sheet.AGENTS, List.of(METHOD), agent, unknown, count));
        history.events().forEach(h -> results.add(Sheet.EVENTS, leading, h.step(), h.agent(), h.event(),
                h.area() < 0 ? unknown : h.area(), h.peer(), h.bytes()));
        recordTracks(results, history.visits());
        return results.build();
    }

    private void recordTracks(ResultsBuilder results, List<Visit> visits) {
        Map<String, Integer> numbers = new HashMap<>();
        for (Visit visit : visits) {
            double angle = GOLDEN_ANGLE * numbers.computeIfAbsent(visit.agent(), name -> numbers.size());
            Box box = deployment.partition().area(visit.area());
            results.add(Sheet.TRACKS, List.of(), visit.step(), visit.agent(), visit.area(),
                    box.centre()[frame.x()] + RADIUS * box.width(frame.x()) * Math.cos(angle),
                    frame.y() < 0 ? 0 : box.centre()[frame.y()] + RADIUS * box.width(frame.y()) * Math.sin(angle));
        }
    }
}
