package org.fieldfuse.spark.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.method.Blend;
import org.fieldfuse.solver.internal.method.DirectFusion;
import org.fieldfuse.solver.internal.method.Fuser;
import org.fieldfuse.solver.internal.method.Method;
import org.fieldfuse.solver.internal.method.Tolerance;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.ReadingTable;
import org.fieldfuse.study.internal.design.Model;
import org.fieldfuse.study.internal.settings.Settings;

import scala.Tuple2;

/**
 * The protocol on a cluster. Readings are shuffled to the tiles of their areas, summaries to the other tiles that need
 * them, and targets to their tiles and back.
 */
final class ClusterFusion {
    private final Cluster cluster;
    private final PerProcess<ExecutorModel> layout;
    private final Tiling tiling;
    private final HashPartitioner byTile;
    private final JavaRDD<Tile> tiles;

    /** For one component of the value, under its model and a study with all of its choices written in. */
    ClusterFusion(Cluster cluster, ClusterReadings readings, LocatedStudy fixed, Model model, int component,
            Tiling tiling) {
        this.cluster = cluster;
        this.tiling = tiling;
        Broadcast<Tiling> sent = cluster.spark().broadcast(tiling);
        PerProcess<LocatedStudy> study = PerProcess.of(fixed);
        PerProcess<Dataset> frames = readings.frames();
        PerProcess<Engine> engines = cluster.engines();
        PerProcess<ExecutorModel> known = new PerProcess<>(ExecutorModel.class, () -> ExecutorModel.of(
                Settings.ofDraft(study.get()), model, frames.get(), sent.value(), engines.get()));
        layout = known;
        byTile = new HashPartitioner(tiling.tiles());
        tiles = readings.batches().tables().flatMapToPair(batch -> deliveries(batch._1(), batch._2(), known.get()
                .tiling()))
                .partitionBy(byTile).values()
                .mapPartitionsWithIndex((tile, own) -> List.of(new Tile(tile, known.get(), component, own)).iterator(),
                false);
    }

    private static Iterator<Tuple2<Integer, Tile.Delivery>> deliveries(long number, ReadingTable batch, Tiling tiling) {
        Points points = batch.readings().points();
        int[] areas = tiling.partition().locate(points);
        int[] parts = IntStream.range(0, areas.length).map(i -> tiling.part(areas[i], points, i, i)).toArray();
        return shareOut(tiling, parts, (rows, own) -> new Tile.Delivery(number, own, batch.readings().select(rows)));
    }

    private static Iterator<Tuple2<Integer, Tile.Request>> requests(int piece, Points targets, ExecutorModel layout) {
        List<Blend.Share> shares = layout.blend().shares(targets);
        int[] rows = shares.stream().flatMapToInt(share -> Arrays.stream(share.targets())).toArray();
        double[] weights = Vectors.join(shares.stream().map(Blend.Share::weights).toList());
        int[] parts = IntStream.range(0, shares.size()).flatMap(area -> Arrays.stream(shares.get(area).targets())
                .map(row -> layout.tiling().part(area, targets, row, 0))).toArray();
        return shareOut(layout.tiling(), parts, (some, own) -> {
            int[] asked = Arrays.stream(some).map(i -> rows[i]).toArray();
            return new Tile.Request(piece, own, new Blend.Share(asked, Vectors.select(weights, some)),
                    targets.select(asked));
        });
    }

    /** A record for each tile that has any of some parts, made from their indices and from the parts themselves. */
    private static <T> Iterator<Tuple2<Integer, T>> shareOut(Tiling tiling, int[] parts,
            BiFunction<int[], int[], T> record) {
        int[][] rows = tiling.byTile(parts);
        return IntStream.range(0, rows.length).filter(tile -> rows[tile].length > 0).mapToObj(tile -> new Tuple2<>(tile,
                record.apply(rows[tile], Arrays.stream(rows[tile]).map(i -> parts[i]).toArray()))).iterator();
    }

    PerProcess<ExecutorModel> layout() {
        return layout;
    }

    /** The support points of every area, each placed from the readings of its tile. */
    List<Points> placeSupports() {
        SortedMap<Integer, Points> placed = new TreeMap<>();
        tiles.map(Tile::place).collect().forEach(placed::putAll);
        return List.copyOf(placed.values());
    }

    /** For each piece of targets, the answers of the tiles that it reaches. */
    JavaPairRDD<Integer, Tile.Answer> predict(JavaPairRDD<Integer, Points> targets, Method method,
            List<Points> supports, Tolerance tolerance, boolean withRoughness) {
        PerProcess<ExecutorModel> known = layout;
        Broadcast<List<Points>> sent = cluster.spark().broadcast(supports);
        String id = method.id();
        PerProcess<DirectFusion> fusion = new PerProcess<>(DirectFusion.class,
                () -> new DirectFusion(new Fuser(known.get().gp(),
                sent.value(), tolerance), known.get().tiling().partition(), Method.named(id),
                known.get().layout().rules(), known.get().tiling().read()));

        List<int[]> needs = cluster.numbers(tiling.tiles(), ClusterReadings.MOST_TASKS)
                .map(tile -> Tile.needs(tile, known.get().tiling(), fusion.get())).collect();
        Map<Integer, List<Integer>> wantedBy = new HashMap<>();
        IntStream.range(0, needs.size()).forEach(tile -> Arrays.stream(needs.get(tile))
                .forEach(part -> wantedBy.computeIfAbsent(part, none -> new ArrayList<>()).add(tile)));
        Broadcast<Map<Integer, List<Integer>>> wanted = cluster.spark().broadcast(wantedBy);

        JavaRDD<PackedSummary> summaries = tiles.flatMapToPair(tile -> tile.send(fusion.get(), wanted.value()))
                .partitionBy(byTile).values();
        JavaRDD<Tile.Request> requests = targets.flatMapToPair(piece -> requests(piece._1(), piece._2(), known.get()))
                .partitionBy(byTile).values();
        return JavaPairRDD.fromJavaRDD(tiles
                .zipPartitions(summaries, (own, others) -> List.of(own.next().receive(fusion.get(), others)).iterator())
                .zipPartitions(requests, (own, asked) -> own.next().answer(fusion.get(), asked, withRoughness)));
    }
}
