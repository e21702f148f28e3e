package org.fieldfuse.spark.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Sampling;
import org.fieldfuse.solver.internal.geometry.BalancedSplit;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.study.internal.design.Design;

/**
 * Shares the areas out among tasks. A tile is a compact group of areas, so that few summaries have to leave it. An area
 * is one part of its tile, unless it is too crowded for a task, and is cut into parts whose summaries add. None of this
 * depends on the cluster, and so neither does the map.
 */
final class Tiling implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int CROWD = 100_000;
    /** A tile is full with so many readings, or with summaries of so many bytes. */
    private static final double FULL_OF_READINGS = 1e6;
    private static final double FULL_OF_SUMMARIES = 6e7;
    private static final double TARGETS_PER_TILE = 5e5;
    private static final int FEWEST_TILES = 8;

    private final Partition partition;
    private final BitSet read = new BitSet();
    /** By area, and one more. */
    private final int[] firstPart;
    private final Map<Integer, Crowd> crowds = new HashMap<>();
    private final int[] areaOf;
    private final int[] tileOf;
    private final List<int[]> tiles = new ArrayList<>();

    /**
     * The cells of a crowded area. Readings that cannot be parted by place are dealt among several parts of a cell.
     *
     * @param firstPart by cell, and one more, counted within the area
     */
    private record Crowd(Partition cells, int[] firstPart) implements Serializable {
    }

    /** A part while it is being placed, with the share of a tile that it fills. */
    private record Item(int part, int area, double[] centre, double load) {
    }

    /** From the number of readings in each area, and an even sample of their places. */
    Tiling(Design design, long[] counts, Points sample, long targets) {
        partition = design.partition();
        firstPart = new int[counts.length + 1];
        int[][] members = partition.members(sample);
        List<Item> items = new ArrayList<>();
        for (int area = 0; area < counts.length; area++) {
            read.set(area, counts[area] > 0);
            double summary = Double.BYTES * Math.pow(design.support().size(area), 2) / FULL_OF_SUMMARIES;
            if (counts[area] > CROWD) {
                crowds.put(area, cut(area, counts[area], sample.select(members[area]), summary, items));
            } else {
                items.add(new Item(items.size(), area, partition.area(area).centre(),
                        summary + counts[area] / FULL_OF_READINGS));
            }
            firstPart[area + 1] = items.size();
        }
        areaOf = items.stream().mapToInt(Item::area).toArray();
        tileOf = new int[items.size()];
        double[] units = Vectors.of(sample.dimension(), d -> partition.areas().stream()
                .mapToDouble(area -> area.units()[d]).average().orElseThrow());
        split(items, (int) Math.ceil(Math.max(Math.max(FEWEST_TILES, targets / TARGETS_PER_TILE), load(items))), units);
    }

    private Crowd cut(int area, long count, Points sample, double summary, List<Item> items) {
        Box box = partition.area(area);
        Partition cells = BalancedSplit.areas(box, sample, (int) (2 * count / CROWD), box.units());
        int[][] members = cells.members(sample);
        int[] first = new int[cells.size() + 1];
        for (int cell = 0; cell < cells.size(); cell++) {
            double expected = cells.size() == 1 ? count : (double) count * members[cell].length / sample.size();
            int parts = (int) Math.max(1, Math.ceil(expected / CROWD));
            first[cell + 1] = first[cell] + parts;
            for (int i = 0; i < parts; i++) {
                // Its blocks are full, and cost several times as much for each reading.
                items.add(new Item(items.size(), area, cells.area(cell).centre(), summary + expected / parts / CROWD));
            }
        }
        return new Crowd(cells, first);
    }

    private void split(List<Item> items, int count, double[] units) {
        if (count == 1 || items.size() == 1) {
            items.forEach(item -> tileOf[item.part()] = tiles.size());
            tiles.add(items.stream().mapToInt(Item::part).sorted().toArray());
            return;
        }
        Box bounds = Points.of(units.length, items.stream().map(Item::centre).toList()).bounds();
        int input = Vectors.argMax(Vectors.of(units.length, d -> bounds.width(d) / units[d]));
        List<Item> sorted = items.stream().sorted(Comparator.comparingDouble(item -> item.centre()[input])).toList();
        int middle = 0;
        for (double left = load(items) * (count / 2) / count; middle == 0 || left > 0 && middle < items.size() - 1; ) {
            left -= sorted.get(middle++).load();
        }
        split(sorted.subList(0, middle), count / 2, units);
        split(sorted.subList(middle, sorted.size()), count - count / 2, units);
    }

    private static double load(List<Item> items) {
        return items.stream().mapToDouble(Item::load).sum();
    }

    Partition partition() {
        return partition;
    }

    /** The areas that have readings. */
    BitSet read() {
        return read;
    }

    int tiles() {
        return tiles.size();
    }

    /** Rising. */
    int[] partsOfTile(int tile) {
        return tiles.get(tile);
    }

    IntStream partsOfArea(int area) {
        return IntStream.range(firstPart[area], firstPart[area + 1]);
    }

    int areaOf(int part) {
        return areaOf[part];
    }

    int tileOf(int part) {
        return tileOf[part];
    }

    /** The part of an area that a point belongs to. Where several lie on one place, they take their {@code turn}. */
    int part(int area, Points points, int index, int turn) {
        if (firstPart[area + 1] == firstPart[area] + 1) {
            return firstPart[area];
        }
        Crowd crowd = crowds.get(area);
        int cell = crowd.cells().locate(points.point(index));
        return firstPart[area] + crowd.firstPart()[cell] + turn % (crowd.firstPart()[cell + 1]
                - crowd.firstPart()[cell]);
    }

    /** For each tile, the indices of those of some parts that are in it. */
    int[][] byTile(int[] parts) {
        return Sampling.group(Arrays.stream(parts).map(this::tileOf).toArray(), tiles());
    }
}
