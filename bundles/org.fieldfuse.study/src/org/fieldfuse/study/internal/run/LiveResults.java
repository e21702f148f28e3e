package org.fieldfuse.study.internal.run;

import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.protocol.Journal;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.TeamAreas;
import org.fieldfuse.study.internal.live.TeamMap;
import org.fieldfuse.study.internal.map.MapFrame;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.RunOutcome;
import org.fieldfuse.study.internal.result.Snapshot;
import org.fieldfuse.study.internal.result.Snapshot.AgentLoad;
import org.fieldfuse.study.internal.result.Snapshot.TrackPoint;
import org.fieldfuse.study.internal.result.TeamEvent;
import org.fieldfuse.study.result.Accuracy;
import org.fieldfuse.study.result.Setting;
import org.fieldfuse.study.result.Trial;
import org.fieldfuse.study.result.TrialCost;
import org.fieldfuse.study.result.TrialScore;

/** What a watcher knows of a live team, as the results of a run, so that the same views show it. */
public final class LiveResults {
    /** Agents tell their area and not their place, and are drawn on a circle of this share of its width. */
    private static final double RADIUS = 0.28;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private final Deployment deployment;
    private MapFrame frame;
    private MapCells cells;

    /** An agent was first seen in an area. */
    public record Visit(int step, String agent, int area) {
    }

    /**
     * What the watcher has seen so far.
     *
     * @param held how many summaries each agent holds
     */
    public record History(int step, List<TeamEvent> events, List<Visit> visits, Map<String, Integer> held) {
    }

    public LiveResults(Deployment deployment) {
        this.deployment = deployment;
        }

    /** Fuses the summaries. Their transfers have bounds and no true loss, as nobody has the readings. */
    public RunOutcome of(List<SummaryPacket> packets, double present, History history, String source) {
        Pipeline pipeline = deployment.pipeline();
        TeamMap map = deployment.fuse(packets, List.of(), present);
        int time = deployment.areas().time();
        if (frame == null || time >= 0) {
            layCells(present);
        }
        String method = deployment.method().id();
        Trial trial = new Trial(method, 0, new Setting(history.held().size(), (int) map.fused().readings(),
                pipeline.model().lengthScale(pipeline.data().space()), pipeline.design().support().size(0), ""));
        Journal journal = new Journal(1, false, deployment.study().getExperiment().isMeasureLoss() ? blocks -> null
                : null);
        journal.beginStep(history.step());
        Snapshot snapshot = new Snapshot(history.held().entrySet().stream()
                .map(held -> new AgentLoad(method, held.getKey(), Double.NaN, held.getValue())).toList(),
                cells.predict(method, targets -> map.predict(targets, journal)),
                List.of(),
                tracks(history.visits()), cells.outlines(deployment.areas().partition()));

        Map<String, String> design = new LinkedHashMap<>(Map.of("data", source));
        if (!Double.isNaN(present)) {
            design.put("present", Studies.written(deployment.study().getDomain().getInputs().get(time), present));
        }
        design.putAll(deployment.describe());
        IntSummaryStatistics held = history.held().values().stream().mapToInt(count -> count).summaryStatistics();
        TrialCost cost = new TrialCost(journal.costs().seconds(), Double.NaN, packets.size(),
                packets.stream().mapToLong(SummaryPacket::bytes).sum(), journal.costs().transfers(), held.getSum(),
                Math.max(0, held.getMax()));
        Accuracy unscored = PredictedValues.NONE.accuracy(new double[0], deployment.data().scale());
        return new RunOutcome(new Results(
                Runner.info(deployment.study(), deployment.data(), design, trial.setting(), List.of(), true),
                List.of(new TrialScore(trial, unscored, cost, map.fused().readings())),
                Recorder.transfers(trial, List.of("watcher"), journal),
                history.events().stream().map(event -> new TeamEvent.InTrial(trial, event)).toList(), snapshot),
                deployment.located());
    }

    /** Where time runs on, the map is of the present. */
    private void layCells(double present) {
        Dataset data = deployment.data();
        TeamAreas areas = deployment.areas();
        Points centres = Points.of(data.space().dimension(), areas.partition().areas().stream().map(Box::centre)
                .toList());
        Box domain = data.domain();
        Study study = deployment.study();
        if (!Double.isNaN(present)) {
            int time = areas.time();
            centres = centres.along(time, value -> present);
            domain = domain.with(time, domain.lower()[time] + areas.offset(present), domain.upper()[time]
                    + areas.offset(present));
            study = deployment.located().copy().study();
            study.setAreas(null);
        }
        frame = MapFrame.even(data.space(), domain, centres);
        cells = new MapCells(study, data, frame, List.of());
    }

    private List<TrackPoint> tracks(List<Visit> visits) {
        Map<String, Integer> numbers = new HashMap<>();
        return visits.stream().map(visit -> {
            double angle = GOLDEN_ANGLE * numbers.computeIfAbsent(visit.agent(), name -> numbers.size());
            Box box = deployment.areas().partition().area(visit.area());
            return new TrackPoint(visit.step(), visit.agent(), visit.area(),
                    box.centre()[frame.x()] + RADIUS * box.width(frame.x()) * Math.cos(angle),
                    frame.y() < 0 ? 0 : box.centre()[frame.y()] + RADIUS * box.width(frame.y()) * Math.sin(angle));
        }).toList();
    }
}
