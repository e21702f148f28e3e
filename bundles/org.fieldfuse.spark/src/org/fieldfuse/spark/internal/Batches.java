package org.fieldfuse.spark.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.study.internal.data.ReadingTable;

/**
 * Readings that the executors keep on their disks. A task holds one batch at a time.
 *
 * @param tables by a number that rises through the files
 * @param starts by batch, how many readings come before it
 */
record Batches(JavaPairRDD<Long, ReadingTable> tables, Map<Long, Long> starts, long size) {

    static Batches of(JavaPairRDD<Long, ReadingTable> all) {
        JavaPairRDD<Long, ReadingTable> tables = all.filter(batch -> batch._2().size() > 0);
        Map<Long, Long> starts = new HashMap<>();
        AtomicLong size = new AtomicLong();
        new TreeMap<>(tables.mapValues(ReadingTable::size).collectAsMap())
                .forEach((number, count) -> starts.put(number, size.getAndAdd(count)));
        return new Batches(tables, starts, size.get());
    }

    /** So many at most, spread evenly, in the order of the files. */
    ReadingTable sample(int most, long seed) {
        Broadcast<long[]> wanted = JavaSparkContext.fromSparkContext(tables.context())
                .broadcast(Sampling.few(size, most, Sampling.stream(seed, "sample", 0)));
        Map<Long, Long> firsts = starts;
        return ReadingTable.join(tables.map(each -> {
            long first = firsts.get(each._1());
            return each._2().select(Arrays.stream(wanted.value(), before(wanted.value(), first), before(wanted.value(),
                    first + each._2().size())).mapToInt(at -> (int) (at - first)).toArray());
        }).collect());
    }

    /** How many readings each area has. */
    long[] count(Partition partition) {
        Broadcast<Partition> areas = JavaSparkContext.fromSparkContext(tables.context()).broadcast(partition);
        long[] counts = tables.values().aggregate(new long[partition.size()], (sum, batch) -> {
            Arrays.stream(areas.value().locate(batch.readings().points())).forEach(area -> sum[area]++);
            return sum;
        }, (a, b) -> IntStream.range(0, a.length).mapToLong(area -> a[area] + b[area]).toArray());
        areas.unpersist();
        return counts;
    }

    private static int before(long[] rising, long limit) {
        int found = Arrays.binarySearch(rising, limit);
        return found < 0 ? -found - 1 : found;
    }
}
