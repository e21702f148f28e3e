package org.fieldfuse.solver.internal.geometry;

import java.util.Arrays;

/** The nearest points that a search has met so far, as a heap with the furthest on top. Ties go by the index. */
final class Nearest {
    private final long[] heap;
    private int size;

    Nearest(int count) {
        heap = new long[count];
    }

    /** Whether a point at this squared distance could be among them. */
    boolean admits(float squared) {
        return size < heap.length || Float.floatToRawIntBits(squared) <= heap[0] >>> Integer.SIZE;
    }

    void offer(int index, float squared) {
        long key = (long) Float.floatToRawIntBits(squared) << Integer.SIZE | index;
        if (size < heap.length) {
            int at = size++;
            for (; at > 0 && heap[(at - 1) / 2] < key; at = (at - 1) / 2) {
                heap[at] = heap[(at - 1) / 2];
            }
            heap[at] = key;
        } else if (key < heap[0]) {
            int at = 0;
            for (int child = 1; child < size; at = child, child = 2 * at + 1) {
                child += child + 1 < size && heap[child + 1] > heap[child] ? 1 : 0;
                if (heap[child] < key) {
                    break;
                }
                heap[at] = heap[child];
            }
            heap[at] = key;
        }
    }

    /** The nearest first. It ends the search. */
    int[] indices() {
        Arrays.sort(heap, 0, size);
        int[] indices = new int[size];
        Arrays.setAll(indices, i -> (int) heap[i]);
        return indices;
    }
}
