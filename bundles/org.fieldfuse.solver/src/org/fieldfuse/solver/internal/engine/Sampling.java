package org.fieldfuse.solver.internal.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Seeded random choices. */
public final class Sampling {
    private Sampling() {
    }

    /** An independent stream for each purpose and index, so that adding one use of chance does not shift another. */
    public static Random stream(long seed, String purpose, long index) {
        long mixed = new SplittableRandom(seed).nextLong() + purpose.hashCode();
        return new Random(new SplittableRandom(new SplittableRandom(mixed).nextLong() + index).nextLong());
    }

    /** Up to {@code count} distinct numbers below {@code size}, in random order. */
    public static int[] choose(int size, int count, Random random) {
        int[] order = IntStream.range(0, size).toArray();
        int chosen = Math.min(size, count);
        for (int i = 0; i < chosen; i++) {
            int j = i + random.nextInt(size - i);
            int swapped = order[j];
            order[j] = order[i];
            order[i] = swapped;
        }
        return chosen == size ? order : Arrays.copyOf(order, chosen);
    }

    /** Those that {@link #choose} gives, rising, for a size that no array could hold. */
    public static long[] few(long size, int count, Random random) {
        if (size <= count) {
            return LongStream.range(0, size).toArray();
        }
        Map<Long, Long> moved = new HashMap<>();
        long[] chosen = new long[count];
        for (long i = 0; i < count; i++) {
            long j = i + (size <= Integer.MAX_VALUE ? random.nextInt((int) (size - i)) : random.nextLong(size - i));
            chosen[(int) i] = moved.getOrDefault(j, j);
            moved.put(j, moved.getOrDefault(i, i));
        }
        Arrays.sort(chosen);
        return chosen;
    }

    /** Up to {@code count} of the entries, in their own order. */
    public static int[] thin(int[] entries, int count, Random random) {
        return entries.length <= count ? entries
                : Arrays.stream(choose(entries.length, count, random)).sorted().map(i -> entries[i]).toArray();
    }

    /** For each group from 0 to {@code groups} − 1, the indices that belong to it, in order. */
    public static int[][] group(int[] groupOf, int groups) {
        int[] counts = new int[groups];
        for (int group : groupOf) {
            counts[group]++;
        }
        int[][] members = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int i = groupOf.length - 1; i >= 0; i--) {
            members[groupOf[i]][--counts[groupOf[i]]] = i;
        }
        return members;
    }

    /** At most so many of the numbers below {@code size}, rising, and spread evenly with no period. */
    public static int[] scattered(int size, int count) {
        Random random = new Random(0);
        return size <= count ? IntStream.range(0, size).toArray() : IntStream.range(0, count)
                .map(i -> (int) ((i + random.nextDouble()) * size / count)).distinct().toArray();
    }
}
