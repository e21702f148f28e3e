package org.fieldfuse.study.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.gp.Readings;

/**
 * Some of a study's readings, with where each is written.
 *
 * @param origins the number of the file in the upper half, and the line or cell in the lower
 */
public record Batch(Readings readings, long[] origins) implements Serializable {
    static Batch of(Readings readings, int file, int[] lines) {
        return new Batch(readings, Arrays.stream(lines).mapToLong(line -> (long) file << Integer.SIZE
                | Integer.toUnsignedLong(line)).toArray());
    }

    /** Those of one batch at least, one after another. */
    public static Batch join(List<Batch> batches) {
        return new Batch(Readings.join(batches.stream().map(Batch::readings).toList()),
                batches.stream().flatMapToLong(batch -> Arrays.stream(batch.origins)).toArray());
    }

    public Batch inOrderOfFiles() {
        return select(IntStream.range(0, size()).boxed().sorted(Comparator.comparingLong(i -> origins[i]))
                .mapToInt(Integer::intValue).toArray());
    }

    public int size() {
        return origins.length;
    }

    public Batch select(int[] rows) {
        return new Batch(readings.select(rows), Arrays.stream(rows).mapToLong(row -> origins[row]).toArray());
    }

    int[] files() {
        return Arrays.stream(origins).mapToInt(origin -> (int) (origin >>> Integer.SIZE)).toArray();
    }

    int[] lines() {
        return Arrays.stream(origins).mapToInt(origin -> (int) origin).toArray();
    }
}
