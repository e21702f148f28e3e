package org.fieldfuse.solver.internal.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Lazy;

/** Finds ways round what the mask cuts off, over the places of a grid. A gap narrower than a cell may be missed. */
final class Roadmap {
    private static final int REACH = 2;

    private final Region region;
    private final Cells cells;
    private final List<Lazy<int[]>> neighbours;

    private record Visit(int cell, double length) {
    }

    Roadmap(Region region, Cells cells) {
        this.region = region;
        this.cells = cells;
        neighbours = cells.places().stream().map(place -> new Lazy<>(() -> inSight(place))).toList();
    }

    /** The shortest ways from one place to all that it can reach. */
    final class Ways {
        private final double[] from;
        private final Lazy<int[]> previous = new Lazy<>(this::search);
        private final double[] lengths = Vectors.of(cells.size(), cell -> Double.POSITIVE_INFINITY);

        Ways(double[] from) {
            this.from = from;
        }

        /** The waypoints after the first, or null if there is no way. */
        List<double[]> to(double[] place) {
            if (region.isClear().test(from, place)) {
                return List.of(place);
            }
            int[] before = previous.get();
            Optional<Integer> last = Arrays.stream(inSight(place)).filter(cell -> Double.isFinite(lengths[cell]))
                    .boxed()
                    .min(Comparator.comparingDouble(cell -> lengths[cell] + region.length(cells.places().get(cell),
                    place)));
            if (last.isEmpty()) {
                return null;
            }
            List<double[]> way = new ArrayList<>(List.of(place));
            for (int cell = last.get(); cell >= 0; cell = before[cell]) {
                way.add(cells.places().get(cell));
            }
            way.add(from);
            Collections.reverse(way);
            return straightened(way);
        }

        private int[] search() {
            int[] before = new int[cells.size()];
            Queue<Visit> queue = new PriorityQueue<>(Comparator.comparingDouble(Visit::length));
            for (int cell : inSight(from)) {
                before[cell] = -1;
                lengths[cell] = region.length(from, cells.places().get(cell));
                queue.add(new Visit(cell, lengths[cell]));
            }
            for (Visit visit = queue.poll(); visit != null; visit = queue.poll()) {
                for (int next : visit.length() > lengths[visit.cell()] ? new int[0] : neighbours.get(visit.cell())
                .get()) {
                    double length = visit.length() + region.length(cells.places().get(visit.cell()), cells.places()
                    .get(next));
                    if (length < lengths[next]) {
                        lengths[next] = length;
                        before[next] = visit.cell();
                        queue.add(new Visit(next, length));
                    }
                }
            }
            return before;
        }
    }

    Ways from(double[] place) {
        return new Ways(place);
    }

    /** Whether any place of the grid can be reached from here. */
    boolean isOnMap(double[] place) {
        return inSight(place).length > 0;
    }

    private int[] inSight(double[] place) {
        return cells.around(cells.at(place), REACH).filter(cell -> region.isClear().test(place, cells.places()
                .get(cell))).toArray();
    }

    /** Without its first place, and without those that can be cut across. */
    private List<double[]> straightened(List<double[]> way) {
        List<double[]> kept = new ArrayList<>();
        for (int from = 0, to = 1; from < way.size() - 1; from = to++) {
            while (to + 1 < way.size() && region.isClear().test(way.get(from), way.get(to + 1))) {
                to++;
            }
            kept.add(way.get(to));
        }
        return kept;
    }
}
