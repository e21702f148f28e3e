package org.fieldfuse.solver.internal.score;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.BalancedSplit;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;

/** Ways to hold readings out. Each gives, for each fold, the indices that it holds out, in rising order. */
public final class Folds {
    private static final int BLOCKS_PER_FOLD = 8;
    private static final int USUAL_FOLDS = 5;
    /** The sizes of gaps, as the number of them that would fill the domain, and the share held out of each size. */
    private static final int[] GAPS = {64, 1024, Integer.MAX_VALUE};
    private static final int[] ONE_IN = {8, 32, 64};

    private Folds() {
    }

    public static List<int[]> random(int size, int folds, Random random) {
        return deal(IntStream.range(0, size).toArray(), size, folds, random);
    }

    /** Compact blocks, dealt at random. {@code units} gives, for each input, the length that counts as one. */
    public static List<int[]> blocked(Points points, double[] units, int folds, Random random) {
        return blocks(points, units, BLOCKS_PER_FOLD * folds, folds, random);
    }

    /** Folds of {@code count} points each, in blocks as large as those of five folds. */
    public static Stream<int[]> blockedShares(Points points, double[] units, int count, Random random) {
        int blocks = Math.max(BLOCKS_PER_FOLD * USUAL_FOLDS, points.size() / count);
        int[] order = blocks(points, units, blocks, blocks, random).stream().flatMapToInt(Arrays::stream).toArray();
        return IntStream.range(0, order.length / count)
                .mapToObj(fold -> Arrays.stream(order, fold * count, (fold + 1) * count).sorted().toArray());
    }

    /** Whole groups, such as agents: one for each fold if there are no more groups than folds. */
    public static List<int[]> deal(int[] groupOf, int groups, int folds, Random random) {
        int[] order = Sampling.choose(groups, groups, random);
        int used = Math.min(folds, groups);
        return Arrays.stream(Sampling.group(Arrays.stream(groupOf).map(group -> order[group] % used).toArray(), used))
                .filter(fold -> fold.length > 0).toList();
    }

    /** Each fold holds out large gaps, small gaps and single readings, so that it tests predictions at any distance. */
    public static List<int[]> gaps(Points points, double[] units, int folds, Random random) {
        List<List<int[]>> bySize = IntStream.range(0, GAPS.length).mapToObj(i -> GAPS[i] >= points.size()
                ? random(points.size(), ONE_IN[i], random) : blocks(points, units, GAPS[i], ONE_IN[i], random))
                .toList();
        return IntStream.range(0, folds).mapToObj(fold -> bySize.stream().filter(sized -> fold < sized.size())
                .flatMapToInt(sized -> Arrays.stream(sized.get(fold))).sorted().distinct().toArray()).toList();
    }

    /** So many compact regions of about {@code size} points each, chosen at random. */
    public static List<int[]> regions(Points points, double[] units, int size, int count, Random random) {
        int all = Math.max(1, points.size() / size);
        return blocks(points, units, all, all, random).stream().limit(count).toList();
    }

    /** The indices below {@code size} that a fold does not hold out. */
    public static int[] rest(int[] fold, int size) {
        BitSet held = new BitSet(size);
        Arrays.stream(fold).forEach(held::set);
        held.flip(0, size);
        return held.stream().toArray();
    }

    private static List<int[]> blocks(Points points, double[] units, int blocks, int folds, Random random) {
        Partition partition = BalancedSplit.areas(points.bounds(), points, blocks, units);
        return deal(partition.locate(points), partition.size(), folds, random);
    }
}
