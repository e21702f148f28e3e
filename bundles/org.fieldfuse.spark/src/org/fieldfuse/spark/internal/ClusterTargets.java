package org.fieldfuse.spark.internal;

import java.io.Serializable;
import java.util.List;

import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.Targets;
import org.fieldfuse.study.internal.map.TargetPieces;

import scala.Tuple2;

/** The targets of a map, in numbered pieces that the executors read or make, and keep on their disks. */
final class ClusterTargets {
    private final JavaPairRDD<Integer, Piece> pieces;
    private final int count;
    private final long size;

    /** As in {@link Targets}, with what their reader had to say. */
    record Piece(Points written, Readings readings, Notes notes) implements Serializable {
    }

    ClusterTargets(Cluster cluster, TargetPieces wanted, LocatedStudy located, ClusterReadings readings,
            Progress progress) {
        progress.stage("Finding the targets");
        PerProcess<LocatedStudy> study = PerProcess.of(located);
        PerProcess<Dataset> frames = readings.frames();
        PerProcess<Engine> engines = cluster.engines();
        double typical = readings.typicalNoise();
        JavaRDD<Piece> all = cluster.numbers(wanted.sources(), ClusterReadings.MOST_TASKS)
                .flatMap(source -> new ReaderIterator<Piece>(sink -> wanted.read(source, study.get().study(),
                frames.get(),
                        typical, engines.get(), (targets, notes) -> sink.accept(piece(targets, notes)))))
                        .persist(StorageLevel.DISK_ONLY());
        List<Tuple2<Integer, Notes>> sizes = all.map(piece -> new Tuple2<>(piece.written().size(), piece.notes()))
                .collect();
        sizes.stream().map(Tuple2::_2).reduce(Notes::plus).orElseThrow().report(progress);
        size = sizes.stream().mapToLong(Tuple2::_1).sum();
        count = (int) sizes.stream().filter(piece -> piece._1() > 0).count();
        if (size == 0) {
            throw new InputException(wanted.whyEmpty());
        }
        pieces = all.filter(piece -> piece.written().size() > 0).zipWithIndex()
                .mapToPair(piece -> new Tuple2<>(piece._2().intValue(), piece._1()));
    }

    private static Piece piece(Targets targets, List<String> notes) {
        int empty = targets.written().size() - targets.readings().points().complete().length;
        return new Piece(targets.written(), targets.readings(), Notes.of(notes).plus(Notes.of(empty == 0 ? List.of()
                : List.of("Left " + Numbers.count(empty, "target") + " empty, with no value of a covariate."))));
    }

    long size() {
        return size;
    }

    /** How many pieces there are. */
    int count() {
        return count;
    }

    /** As the user gave them, in order. */
    JavaRDD<Points> written() {
        return pieces.values().map(Piece::written);
    }

    /** By piece, in the coordinates of the readings. */
    JavaPairRDD<Integer, Points> places() {
        return pieces.mapValues(piece -> piece.readings().points());
    }

    /** Makes something of each piece and its answers, in order and with one in each partition. */
    JavaRDD<MapPiece> join(JavaPairRDD<Integer, Tile.Answer> answers, MapPiece.Finish finish) {
        HashPartitioner byPiece = new HashPartitioner(count);
        return pieces.partitionBy(byPiece).values().zipPartitions(answers.partitionBy(byPiece).values(),
                (piece, own) -> List.of(finish.of(piece.next(), own)).iterator());
    }
}
