package org.fieldfuse.spark.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Lazy;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Prediction;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.method.Blend;
import org.fieldfuse.solver.internal.method.DirectFusion;
import org.fieldfuse.solver.internal.score.Roughness;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.study.internal.settings.ValueScale;

import scala.Tuple2;

/** The readings of one tile in the task that works on it, and what that task does with them. */
final class Tile {
    /** Targets are predicted about so many at a time, and the tile's readings are summarised for each lot. */
    private static final int LOT = 1 << 18;

    private final ExecutorModel layout;
    private final Tiling tiling;
    private final int[] parts;
    private final int component;
    private final Readings readings;

    /** With those on a limit replaced by what they say of the field beyond it. */
    private final Lazy<Readings> modelled;
    /** For each of the parts, its rows. */
    private final int[][] members;
    private final SortedMap<Integer, LocalSummary> received = new TreeMap<>();

    /** Those of a batch that belong to one tile, with the part of each. */
    record Delivery(long batch, int[] parts, Readings readings) implements Serializable {
    }

    /** Those of a piece of targets that one tile predicts. A blended target comes once for each of its areas. */
    record Request(int piece, int[] parts, Blend.Share share, Points points) implements Serializable {
    }

    /** The answer to a request. The roughness is zero unless it was asked for. */
    record Answer(int component, int tile, Blend.Share share, Prediction field,
            double[] roughness) implements Serializable {
    }

    Tile(int number, ExecutorModel layout, int component, Iterator<Delivery> deliveries) {
        this.component = component;
        this.layout = layout;
        tiling = layout.tiling();
        parts = tiling.partsOfTile(number);
        List<Delivery> all = new ArrayList<>();
        deliveries.forEachRemaining(all::add);
        all.sort(Comparator.comparingLong(Delivery::batch));
        ValueScale scale = layout.frame().scale();
        readings = scale.components(all.isEmpty() ? layout.frame().readings()
                : Readings.join(all.stream().map(Delivery::readings).toList())).get(component);
        modelled = new Lazy<>(() -> scale.censoring().standIns(readings, some -> layout.gp()));
        members = byPart(all.stream().flatMapToInt(delivery -> Arrays.stream(delivery.parts())));
    }

    private int[][] byPart(IntStream partOf) {
        return Sampling.group(partOf.map(part -> Arrays.binarySearch(parts, part)).toArray(), parts.length);
    }

    /** The parts of other tiles whose summaries a tile needs. */
    static int[] needs(int tile, Tiling tiling, DirectFusion fusion) {
        return Arrays.stream(tiling.partsOfTile(tile)).map(tiling::areaOf).distinct()
                .flatMap(area -> IntStream.concat(IntStream.of(area), Arrays.stream(fusion.sources(area)))).distinct()
                .filter(tiling.read()::get).flatMap(tiling::partsOfArea).filter(part -> tiling.tileOf(part) != tile)
                .toArray();
    }

    /** By area, the support points of those whose first part is here. */
    Map<Integer, Points> place() {
        int[] areas = Arrays.stream(parts).filter(part -> part == 0 || tiling.areaOf(part - 1) != tiling.areaOf(part))
                .map(tiling::areaOf).toArray();
        List<Points> placed = layout.place(areas, readings.points());
        return IntStream.range(0, areas.length).boxed().collect(Collectors.toMap(i -> areas[i], placed::get));
    }

    /** Each summary that other tiles need, once for each of them. They are made as they are asked for. */
    Iterator<Tuple2<Integer, PackedSummary>> send(DirectFusion fusion, Map<Integer, List<Integer>> wantedBy) {
        return IntStream.range(0, parts.length).filter(i -> wantedBy.containsKey(parts[i])).boxed().flatMap(i -> {
            PackedSummary summary = PackedSummary.of(parts[i],
                    fusion.summarise(tiling.areaOf(parts[i]),
                    modelled.get().select(members[i])));
            return wantedBy.get(parts[i]).stream().map(tile -> new Tuple2<>(tile, summary));
        }).iterator();
    }

    Tile receive(DirectFusion fusion, Iterator<PackedSummary> summaries) {
        summaries.forEachRemaining(summary -> received.put(summary.part(),
                summary.on(fusion.support(tiling.areaOf(summary.part())))));
        return this;
    }

    /** By piece. Only one lot of the requests is held at a time. */
    Iterator<Tuple2<Integer, Answer>> answer(DirectFusion fusion, Iterator<Request> requests, boolean withRoughness) {
        return Stream.generate(() -> nextLot(requests)).takeWhile(lot -> !lot.isEmpty())
                .flatMap(lot -> answer(fusion, lot, withRoughness).stream()).iterator();
    }

    private static List<Request> nextLot(Iterator<Request> requests) {
        List<Request> lot = new ArrayList<>();
        for (int size = 0; size < LOT && requests.hasNext(); size += lot.get(lot.size() - 1).parts().length) {
            lot.add(requests.next());
        }
        lot.sort(Comparator.comparingInt(Request::piece));
        return lot;
    }

    private List<Tuple2<Integer, Answer>> answer(DirectFusion fusion, List<Request> lot, boolean withRoughness) {
        Points targets = Points.join(lot.stream().map(Request::points).toList());
        Prediction field = predict(fusion, targets, byPart(lot.stream().flatMapToInt(r -> Arrays.stream(r.parts()))));
        double[] roughness = !withRoughness || readings.size() == 0 ? new double[targets.size()]
                : Roughness.at(targets, layout.gp(), readings, layout.gp().reach(layout.frame().domain()));
        List<Tuple2<Integer, Answer>> answers = new ArrayList<>();
        int from = 0;
        for (Request request : lot) {
            int[] rows = IntStream.range(from, from + request.parts().length).toArray();
            answers.add(new Tuple2<>(request.piece(), new Answer(component, tiling.tileOf(parts[0]), request.share(),
                    new Prediction(Vectors.select(field.mean(), rows), Vectors.select(field.variance(), rows)),
                    Vectors.select(roughness, rows))));
            from += rows.length;
        }
        return answers;
    }

    private Prediction predict(DirectFusion fusion, Points targets, int[][] rows) {
        SortedMap<Integer, DirectFusion.Part> all = new TreeMap<>();
        received.forEach((part, summary) -> all.put(part,
                new DirectFusion.Part(tiling.areaOf(part), null, summary, targets.range(0, 0))));
        IntStream.range(0, parts.length).forEach(i -> all.put(parts[i], new DirectFusion.Part(tiling.areaOf(parts[i]),
                () -> modelled.get().select(members[i]), null, targets.select(rows[i]))));
        Prediction byPart = Prediction.join(fusion.predict(List.copyOf(all.values()), () -> { }));
        int[] order = Arrays.stream(rows).flatMapToInt(Arrays::stream).toArray();
        Prediction field = new Prediction(targets.size());
        for (int i = 0; i < order.length; i++) {
            field.mean()[order[i]] = byPart.mean()[i];
            field.variance()[order[i]] = byPart.variance()[i];
        }
        return field;
    }
}
