package org.fieldfuse.study.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

import org.fieldfuse.model.Study;
import org.fieldfuse.model.Tuple;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.design.PredictedValues;
import org.fieldfuse.study.internal.map.Backgrounds;
import org.fieldfuse.study.internal.map.MapFrame;
import org.fieldfuse.study.internal.result.Snapshot.AreaOutline;
import org.fieldfuse.study.internal.result.Snapshot.MapCell;

/** The cells of a frame that lie in a study's mask and areas, with the truth where a reading falls on one. */
final class MapCells {
    private final Box domain;
    private final MapFrame frame;
    private final Readings cells;

    MapCells(Study study, Dataset data, MapFrame frame, List<Readings> known) {
        this.domain = data.domain();
        this.frame = frame;
        Points grid = frame.points();
        Points places = data.covariates().roughlyAt(
                Backgrounds.onSurface(grid.select(data.frame().covered(Studies.listedAreas(study), grid)),
                data.space(), study), data);
        Points wanted = places.select(places.complete());
        double[] truth = Vectors.of(wanted.size(), i -> Double.NaN);
        Map<List<Float>, Integer> cellOf = new HashMap<>();
        IntStream.range(0, wanted.size()).forEach(i -> cellOf.put(key(wanted, i), i));
        for (Readings readings : known) {
            for (int i = 0; i < readings.size(); i++) {
                Integer cell = cellOf.get(key(readings.points(), i));
                if (cell != null) {
                    truth[cell] = readings.values()[i];
                }
            }
        }
        cells = new Readings(wanted, truth);
    }

    List<MapCell> predict(String method, Function<Readings, PredictedValues> predictor) {
        PredictedValues map = predictor.apply(cells);
        Map<Tuple, String> labels = new HashMap<>();
        return IntStream.range(0, cells.size()).mapToObj(i -> {
            double[] point = cells.points().point(i);
            return new MapCell(method, labels.computeIfAbsent(Tuple.of(frame.slice(point)), key -> frame.label(point)),
                    point[frame.x()],
                    frame.y() < 0 ? 0 : point[frame.y()], map.mean()[i], Math.sqrt(map.variance()[i]),
                    Math.sqrt(map.fieldVariance()[i]), cells.values()[i]);
        }).toList();
    }

    List<AreaOutline> outlines(Partition partition) {
        int x = frame.x();
        int y = frame.y();
        return IntStream.range(0, partition.size()).mapToObj(area -> {
            Box box = partition.area(area);
            return new AreaOutline(area, box.lower()[x], box.upper()[x], y < 0 ? -1 : box.lower()[y],
                    y < 0 ? 1 : box.upper()[y]);
        }).toList();
    }

    /** A place within the domain, to single precision, so that a cell meets its reading in spite of rounding. */
    private List<Float> key(Points points, int i) {
        return IntStream.range(0, points.dimension())
                .mapToObj(d -> (float) (1 + (points.get(i, d) - domain.lower()[d]) / domain.width(d))).toList();
    }
}
