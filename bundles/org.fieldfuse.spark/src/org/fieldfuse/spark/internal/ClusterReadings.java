package org.fieldfuse.spark.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.screening.Doubt;
import org.fieldfuse.study.internal.data.Batch;
import org.fieldfuse.study.internal.data.BatchLoader;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;

import scala.Tuple2;

/** A study's readings, read once by the executors and kept on their disks. A task holds one batch at a time. */
final class ClusterReadings {
    static final int MOST_TASKS = 2000;
    private static final int ROWS = 1 << 17;

    private final BatchLoader loader;
    private final Dataset frame;
    private final Once<Dataset> frames;
    private final Points outline;
    /** By a number that rises through the files. */
    private final JavaPairRDD<Long, Batch> batches;
    /** By batch, how many readings come before it. */
    private final Map<Long, Long> starts = new HashMap<>();
    private final long size;
    private final double typicalNoise;
    private final List<Doubt> doubts;

    /** A batch, with a mean noise: that which weights have added, or all that its readings have of their own. */
    private record Read(long number, Batch batch, Notes notes, List<Doubt> doubts, double noise)
            implements Serializable {
    }

    /** What is known of some batches. */
    private record Census(SortedMap<Long, Integer> sizes, double noise, Points outline, Notes notes,
            List<Doubt> doubts) implements Serializable {
        static Census of(Read read, Space space) {
            return new Census(new TreeMap<>(Map.of(read.number, read.batch.size())), read.noise * read.batch.size(),
                    Outline.of(read.batch.readings().points(), space), read.notes, read.doubts);
        }

        Census plus(Census other, Space space) {
            sizes.putAll(other.sizes);
            return new Census(sizes, noise + other.noise, Outline.of(outline.plus(other.outline), space),
                    notes.plus(other.notes), Stream.concat(doubts.stream(), other.doubts.stream()).toList());
        }

        long size() {
            return sizes.values().stream().mapToLong(count -> count).sum();
        }
    }

    ClusterReadings(Cluster cluster, LocatedStudy study, Engine engine) {
        loader = new BatchLoader(study, engine);
        engine.progress().stage("Reading " + Numbers.count(loader.files(), "file"));
        loader.requireOnePlane();
        Once<LocatedStudy> studies = Once.of(study);
        Once<Engine> engines = cluster.engines();
        Once<BatchLoader> loaders = new Once<>(BatchLoader.class, () -> new BatchLoader(studies.get(), engines.get()));
        Once<Space> space = new Once<>(Space.class, () -> Studies.space(studies.get().study()));
        JavaRDD<Read> read = cluster.numbers(loader.files(), MOST_TASKS).flatMap(file -> new Pulled<Read>(sink -> {
            AtomicLong number = new AtomicLong((long) file << Integer.SIZE);
            loaders.get().read(file, ROWS,
                    each -> sink.accept(new Read(number.getAndIncrement(), each.batch(), Notes.of(each.notes()),
                            each.doubts(), each.addedNoise())));
        })).persist(StorageLevel.DISK_ONLY());
        Census written = read.map(each -> Census.of(each, space.get()))
                .reduce((a, b) -> a.plus(b, space.get()));
        written.notes().report(engine.progress());
        if (written.size() == 0) {
            throw new InputException("There is no complete reading in the data files inside the bounds.");
        }

        Broadcast<Points> reach = cluster.spark().broadcast(Outline.forDomain(written.outline(), space.get()));
        Once<Dataset> blank = new Once<>(Dataset.class, () -> loaders.get().frame(reach.value()));
        frames = blank;
        frame = loader.frame(reach.value());
        batches = read.mapToPair(each -> new Tuple2<>(each.number(), loaders.get().inside(each.batch(), blank.get())));
        Census kept = batches.map(each -> Census.of(new Read(each._1(), each._2(), Notes.of(List.of()), List.of(),
                IntStream.range(0, each._2().size()).mapToDouble(each._2().readings()::ownNoise).average().orElse(0)),
                space.get()))
                .reduce((a, b) -> a.plus(b, space.get()));
        size = kept.size();
        DatasetLoader.reportCut(frame, written.size(), size, engine.progress());
        outline = kept.outline();
        typicalNoise = Math.max(0, kept.noise() / size - written.noise() / written.size());
        doubts = written.doubts();
        AtomicLong start = new AtomicLong();
        kept.sizes().forEach((number, count) -> starts.put(number, start.getAndAdd(count)));
    }

    long size() {
        return size;
    }

    double typicalNoise() {
        return typicalNoise;
    }

    JavaPairRDD<Long, Batch> batches() {
        return batches;
    }

    /** The data with no readings, for executors. */
    Once<Dataset> frames() {
        return frames;
    }

    /** The data with only the readings of an {@link Outline}, and none of their values. */
    Dataset outline() {
        return loader.filled(frame, new Batch(new Readings(outline, new double[outline.size()]),
                new long[outline.size()]));
    }

    /** The readings at some places in the order of the files, which must rise. */
    Dataset at(long[] places) {
        Broadcast<long[]> wanted = JavaSparkContext.fromSparkContext(batches.context()).broadcast(places);
        Map<Long, Long> firsts = starts;
        return loader.filled(frame, Batch.join(batches.map(each -> {
            long first = firsts.get(each._1());
            return each._2().select(Arrays.stream(wanted.value(), before(wanted.value(), first),
                    before(wanted.value(), first + each._2().size())).mapToInt(at -> (int) (at - first)).toArray());
        }).collect()));
    }

    private static int before(long[] rising, long limit) {
        int found = Arrays.binarySearch(rising, limit);
        return found < 0 ? -found - 1 : found;
    }

    /** Fails if some readings cannot all be exact, as the study says they are. */
    Dataset consistent(Dataset some) {
        return loader.consistent(some);
    }

    List<Doubt> doubts() {
        return doubts;
    }

    /** How many readings each area has. */
    long[] count(Partition partition) {
        Broadcast<Partition> areas = JavaSparkContext.fromSparkContext(batches.context()).broadcast(partition);
        long[] counts = batches.values().aggregate(new long[partition.size()], (sum, batch) -> {
            Arrays.stream(areas.value().locate(batch.readings().points())).forEach(area -> sum[area]++);
            return sum;
        }, (a, b) -> IntStream.range(0, a.length).mapToLong(area -> a[area] + b[area]).toArray());
        areas.unpersist();
        return counts;
    }
}
