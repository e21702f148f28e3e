package org.fieldfuse.study.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

import org.fieldfuse.model.Study;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.Costs;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.Pipeline;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.map.MapFrame;
import org.fieldfuse.study.internal.result.Snapshot;
import org.fieldfuse.study.internal.result.Snapshot.AgentLoad;
import org.fieldfuse.study.internal.result.Snapshot.AreaOutline;
import org.fieldfuse.study.internal.result.Snapshot.MapCell;
import org.fieldfuse.study.internal.result.Snapshot.ScoredValue;
import org.fieldfuse.study.internal.result.Snapshot.TrackPoint;
import org.fieldfuse.study.internal.settings.ValueScale;

/** Records the one trial that pictures show: its maps, tracks and areas, and a sample of its predictions. */
final class SnapshotRecorder {
    private static final int MOST_VALIDATED = 3000;
    private static final int MOST_TRACKED = 20_000;

    private final Trials.Sampled trial;
    private final MapCells cells;
    private final ValueScale scale;
    private final List<AreaOutline> areas;
    private final List<TrackPoint> tracks = new ArrayList<>();
    private final List<AgentLoad> agents = new ArrayList<>();
    private final List<ScoredValue> validation = new ArrayList<>();
    private final List<MapCell> map = new ArrayList<>();

    SnapshotRecorder(Study study, Pipeline pipeline, Readings field, Trials.Sampled trial) {
        Dataset data = pipeline.data();
        Readings test = pipeline.settings().isExplored() ? field.select(new int[0]) : trial.test();
        MapFrame frame = MapFrame.of(data.space(), data.domain(), field.points().plus(test.points()));
        this.trial = trial;
        scale = data.scale();
        cells = new MapCells(study, data, frame, List.of(field, test));
        areas = cells.outlines(pipeline.design().partition());
        Itinerary itinerary = trial.itinerary();
        Points places = itinerary.readings().points();
        // Long tracks are thinned evenly, and each keeps its start.
        int stride = 1 + (places.size() - 1) / MOST_TRACKED;
        int[] taken = new int[itinerary.agents()];
        for (int i = 0; i < places.size(); i++) {
            int agent = itinerary.agent()[i];
            if (taken[agent]++ % stride == 0 && itinerary.step()[i] < itinerary.failureSteps()[agent]) {
                tracks.add(new TrackPoint(itinerary.step()[i], trial.names().get(agent), itinerary.area()[i],
                        places.get(i, frame.x()), frame.y() < 0 ? 0 : places.get(i, frame.y())));
            }
        }
    }

    void record(String method, PredictedValues scored, Costs costs, Function<Readings, PredictedValues> predictor) {
        for (int agent = 0; agent < trial.names().size(); agent++) {
            agents.add(new AgentLoad(method, trial.names().get(agent), costs.agentSeconds()[agent],
                    costs.agentSummaries()[agent]));
        }
        for (int i : Sampling.thin(trial.test().points().indices(), MOST_VALIDATED, new Random(0))) {
            validation.add(new ScoredValue(method, scale.nearest(trial.test().values()[i], scored.mean()[i]),
                    scored.mean()[i],
                    Math.sqrt(scored.variance()[i])));
        }
        map.addAll(cells.predict(method, predictor));
    }

    Snapshot snapshot() {
        return new Snapshot(List.copyOf(agents), List.copyOf(map), List.copyOf(validation), List.copyOf(tracks), areas);
    }
}
