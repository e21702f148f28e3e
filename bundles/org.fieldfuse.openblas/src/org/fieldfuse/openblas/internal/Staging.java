package org.fieldfuse.openblas.internal;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;
import org.fieldfuse.solver.internal.algebra.Matrix;

/**
 * Reused off-heap buffers for the operands of one call. Copying is quadratic where the work is cubic, and in return no
 * matrix outlives a call in native memory, so none can leak or be used after it was freed.
 */
final class Staging {
    private final DoublePointer[] buffers = new DoublePointer[3];

    /** A buffer large enough for the matrix, with undefined contents. */
    DoublePointer reserve(int slot, Matrix matrix) {
        long length = matrix.data().length;
        if (buffers[slot] == null || buffers[slot].capacity() < length) {
            free(slot);
            // Plain malloc: JavaCPP's own allocation polls the process size, and may force a collection.
            Pointer memory = Pointer.malloc(length * Double.BYTES);
            if (memory == null || memory.isNull()) {
                throw new OutOfMemoryError("No native memory for a matrix of " + length + " entries.");
            }
            buffers[slot] = new DoublePointer(memory);
            buffers[slot].capacity(length);
        }
        return buffers[slot];
    }

    DoublePointer load(int slot, Matrix matrix) {
        return reserve(slot, matrix).put(matrix.data(), 0, matrix.data().length);
    }

    Matrix unload(int slot, Matrix matrix) {
        buffers[slot].get(matrix.data(), 0, matrix.data().length);
        return matrix;
    }

    void free() {
        for (int slot = 0; slot < buffers.length; slot++) {
            free(slot);
        }
    }

    private void free(int slot) {
        if (buffers[slot] != null) {
            Pointer.free(buffers[slot]);
            buffers[slot] = null;
        }
    }
}
