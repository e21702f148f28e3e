package org.fieldfuse.study.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

import org.fieldfuse.model.internal.study.Study;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.protocol.Costs;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.ResultsBuilder;
import org.fieldfuse.study.internal.result.Sheet;

/** Records the one trial that pictures show: its maps, tracks and areas, and a sample of its predictions. */
final class ShownTrial {
    private static final int MOST_VALIDATED = 3000;
    private static final int MOST_TRACKED = 20_000;

    private final Dataset data;
    private final Trials.Trial trial;
    private final MapFrame frame;
    private final Readings cells;

    ShownTrial(Study study, Dataset data, Readings field, Trials.Trial trial) {
        this(study, data, field, trial,
                MapFrame.of(data.space(), data.domain(), field.points().plus(data.test().points())));
    }

    ShownTrial(Study study, Dataset data, Readings field, Trials.Trial trial, MapFrame frame) {
        this.data = data;
        this.trial = trial;
        this.frame = frame;
        Points grid = frame.points();
        Points wanted = grid.select(DatasetLoader.wanted(study, data, grid));
        double[] truth = Vectors.of(wanted.size(), i -> Double.NaN);
        Map<List<Float>, Integer> places = new HashMap<>();
        IntStream.range(0, wanted.size()).forEach(i -> places.put(key(wanted, i), i));
        for (Readings known : List.of(field, data.test())) {
            for (int i = 0; i < known.size(); i++) {
                Integer cell = places.get(key(known.points(), i));
                if (cell != null) {
                    truth[cell] = known.values()[i];
                }
            }
        }
        cells = new Readings(wanted, truth);
    }

    /** A place within the domain, to single precision, so that a cell meets its reading in spite of rounding. */
    private List<Float> key(Points points, int i) {
        return IntStream.range(0, points.dimension())
                .mapToObj(d -> (float) (1 + (points.get(i, d) - data.domain().lower()[d]) / data.domain().width(d)))
                .toList();
    }

    void recordLayout(ResultsBuilder results, Partition partition) {
        List<Axis> axes = data.space().axes();
        int x = frame.x();
        int y = frame.y();
        results.about(Results.SHOWN + "x", axes.get(x).name());
        results.about(Results.SHOWN + "x_kind", axes.get(x).kind().name());
        results.about(Results.SHOWN + "y", y < 0 ? "" : axes.get(y).name());
        results.about(Results.SHOWN + "y_kind", y < 0 ? "" : axes.get(y).kind().name());
        for (int area = 0; area < partition.size(); area++) {
            Box box = partition.area(area);
            results.add(Sheet.AREAS, List.of(), area, box.lower()[x], box.upper()[x], y < 0 ? -1 : box.lower()[y],
                    y < 0 ? 1 : box.upper()[y]);
        }
        Itinerary itinerary = trial.itinerary();
        Points places = itinerary.readings().points();
        // Long tracks are thinned evenly, and each keeps its start.
        int stride = 1 + (places.size() - 1) / MOST_TRACKED;
        int[] taken = new int[itinerary.agents()];
        for (int i = 0; i < places.size(); i++) {
            int agent = itinerary.agent()[i];
            if (taken[agent]++ % stride == 0 && itinerary.step()[i] < itinerary.failureSteps()[agent]) {
                results.add(Sheet.TRACKS, List.of(), itinerary.step()[i], trial.names().get(agent), itinerary.area()[i],
                        places.get(i, x), y < 0 ? 0 : places.get(i, y));
            }
        }
    }

    void record(ResultsBuilder results, String method, PredictedValues scored, Costs costs,
            Function<Readings, PredictedValues> predictor) {
        List<Object> leading = List.of(method);
        for (int agent = 0; agent < trial.names().size(); agent++) {
            results.add(Sheet.AGENTS, leading, trial.names().get(agent), costs.agentSeconds()[agent],
                    costs.agentSummaries()[agent]);
        }
        for (int i : Sampling.thin(trial.test().points().indices(), MOST_VALIDATED, new Random(0))) {
            results.add(Sheet.VALIDATION, leading, trial.test().values()[i], scored.mean()[i],
                    Math.sqrt(scored.variance()[i]));
        }
        recordMap(results, method, predictor);
    }

    void recordMap(ResultsBuilder results, String method, Function<Readings, PredictedValues> predictor) {
        List<Object> leading = List.of(method);
        PredictedValues map = predictor.apply(cells);
        for (int i = 0; i < cells.size(); i++) {
            double[] point = cells.points().point(i);
            results.add(Sheet.MAP, leading, frame.label(point).intern(), point[frame.x()],
                    frame.y() < 0 ? 0 : point[frame.y()], map.mean()[i], Math.sqrt(map.variance()[i]),
                    Math.sqrt(map.fieldVariance()[i]), cells.values()[i]);
        }
    }
}
