package org.fieldfuse.solver.internal.geometry;

import org.fieldfuse.solver.internal.algebra.Vectors;

/** Partial sorting of indices by a coordinate. */
final class Selection {
    private Selection() {
    }

    /** Reorders {@code order[from..to)} so that no key before place {@code rank} exceeds a key from there on. */
    static void split(int[] order, int from, int to, int rank, double[] keys) {
        int low = from;
        int high = to - 1;
        while (low < high) {
            double a = keys[order[low]];
            double b = keys[order[rank]];
            double pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), keys[order[high]]));
            int i = low;
            int j = high;
            while (i <= j) {
                while (keys[order[i]] < pivot) {
                    i++;
                }
                while (keys[order[j]] > pivot) {
                    j--;
                }
                if (i <= j) {
                    int swapped = order[i];
                    order[i++] = order[j];
                    order[j--] = swapped;
                }
            }
            high = rank <= j ? j : high;
            low = rank >= i ? i : rank > j ? high : low;
        }
    }

    /** The input along which these points spread furthest, in multiples of {@code units}. */
    static int widest(Points points, int[] order, int from, int to, double[] units) {
        double[] spreads = new double[points.dimension()];
        for (int d = 0; d < spreads.length; d++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            double[] axis = points.axes()[d];
            for (int i = from; i < to; i++) {
                double value = axis[order[i]];
                least = value < least ? value : least;
                most = value > most ? value : most;
            }
            // Single precision makes a tie a tie in any unit.
            spreads[d] = (float) ((most - least) / units[d]);
        }
        return Vectors.argMax(spreads);
    }
}
