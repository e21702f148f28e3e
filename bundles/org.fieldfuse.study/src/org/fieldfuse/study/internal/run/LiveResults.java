package org.fieldfuse.study.internal.run;

import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import org.fieldfuse.solver.internal.engine.Progress;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.method.FusedMap;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.Parcel;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.Deployment;
import org.fieldfuse.study.internal.design.Surveyor;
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
    private final Showcase showcase;

    /**
     * Something that an agent did.
     *
     * @param step seconds since the watch began
     * @param area -1 if there is none
     */
    public record Happening(int step, String agent, String event, int area, String peer, long bytes) {
    }

    /** An agent was first seen in an area. */
    public record Visit(int step, String agent, int area) {
    }

    /**
     * The story so far.
     *
     * @param held how many summaries each agent holds
     */
    public record Story(int step, List<Happening> happenings, List<Visit> visits, Map<String, Integer> held) {
    }

    public LiveResults(Deployment deployment) {
        this.deployment = deployment;
        Dataset data = deployment.data();
        frame = MapFrame.even(data.space(), data.domain(), Points.of(data.space().dimension(),
                deployment.partition().areas().stream().map(Box::centre).toList()));
        int[] none = new int[0];
        showcase = new Showcase(deployment.study(), data, data.readings(), new Trials.Trial(
                new Itinerary(data.readings(), none, none, none, none), List.of(), data.test()), frame);
    }

    /** Fuses the summaries. Their transfers have bounds and no true loss, as nobody has the readings. */
    public Results of(List<Parcel> parcels, Story story, String source) {
        Surveyor surveyor = deployment.surveyor();
        FusedMap map = deployment.fuse(parcels, List.of());
        ResultsBuilder results = new ResultsBuilder();
        List<Object> leading = ResultTable.row(METHOD, 0, story.held().size(), map.readings(),
                surveyor.design().lengthScale(), surveyor.design().supportSize(0));
        results.about("study", Objects.toString(deployment.study().getName(), ""));
        results.about("data", source);
        surveyor.describe().forEach(results::about);
        Sheet.SWEEPS.forEach(column -> results.about(Results.SHOWN + column,
                leading.get(Sheet.SCORES.columns().indexOf(column)).toString()));
        Journal journal = new Journal(1, false,
                deployment.study().getExperiment().isMeasureLoss() ? blocks -> null : null);
        journal.beginStep(story.step());
        showcase.recordLayout(results, deployment.partition());
        showcase.recordMap(results, METHOD, targets -> surveyor.predict(map, targets, journal));
        new Recorder(results, Progress.SILENT).recordTransfers(leading, List.of("watcher"), journal);
        IntSummaryStatistics held = story.held().values().stream().mapToInt(count -> count).summaryStatistics();
        double unknown = Double.NaN;
        results.add(Sheet.SCORES, leading, unknown, unknown, unknown, unknown, unknown, journal.costs().seconds(),
                unknown, parcels.size(), parcels.stream().mapToLong(Parcel::bytes).sum(), journal.costs().transfers(),
                held.getSum(), Math.max(0, held.getMax()), map.readings());
        story.held().forEach((agent, count) -> results.add(Sheet.AGENTS, List.of(METHOD), agent, unknown, count));
        story.happenings().forEach(h -> results.add(Sheet.EVENTS, leading, h.step(), h.agent(), h.event(),
                h.area() < 0 ? unknown : h.area(), h.peer(), h.bytes()));
        recordTracks(results, story.visits());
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
