package org.fieldfuse.solver.internal.movement;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.PointTree;
import org.fieldfuse.solver.internal.geometry.Points;

/** The sites that are still unread. */
final class Sites {
    private final Points points;
    private final double[] origin;
    private final double[] units;
    private final Random random;
    private final int[][] members;
    private final int[] left;
    private final BitSet taken = new BitSet();
    private PointTree tree;

    Sites(Partition partition, Points points, Random random) {
        this.points = points;
        this.random = random;
        origin = partition.area(0).lower();
        units = partition.area(0).units();
        members = partition.members(points);
        left = Arrays.stream(members).mapToInt(sites -> sites.length).toArray();
    }

    /** Marks a site as read and returns it, or -1 if none is left where the agent aims. */
    int take(Movement.Aim aim) {
        int site = aim.point() == null ? anyIn(aim.area()) : nearest(aim.point());
        if (site >= 0) {
            taken.set(site);
            if (tree != null) {
                tree.remove(site);
            }
        }
        return site;
    }

    int[] unread() {
        return IntStream.range(0, points.size()).filter(site -> !taken.get(site)).toArray();
    }

    private int anyIn(int area) {
        while (left[area] > 0) {
            int place = random.nextInt(left[area]);
            int site = members[area][place];
            members[area][place] = members[area][--left[area]];
            if (!taken.get(site)) {
                return site;
            }
        }
        return -1;
    }

    private int nearest(double[] point) {
        if (tree == null) {
            tree = new PointTree(points.scaled(origin, units));
            taken.stream().forEach(tree::remove);
        }
        int[] found = tree.nearest(Points.of(point).scaled(origin, units).point(0), 1);
        return found.length == 0 ? -1 : found[0];
    }
}
