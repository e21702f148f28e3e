package org.fieldfuse.openblas.internal;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas;

/**
 * A lower triangular matrix in native memory, with the two steps of LAPACK's dpotri done by halves. At the sizes of
 * blocks and support sets, OpenBLAS's own spend most of their time in loops over vectors, and take half as long again.
 *
 * @param stride from one column to the next
 */
record Triangle(DoublePointer start, int order, int stride) {
    private static final int ORDER = openblas.CblasColMajor;
    private static final int LOWER = openblas.CblasLower;
    private static final int SMALL = 16;

    /** Replaces L by L⁻¹. */
    void invert() {
        if (order <= SMALL) {
            if (openblas.LAPACKE_dtrtri_work(ORDER, (byte) 'L', (byte) 'N', order, start, stride) != 0) {
                throw new IllegalArgumentException("The factor is singular.");
            }
            return;
        }
        first().invert();
        second().invert();
        multiplyCorner(openblas.CblasRight, openblas.CblasNoTrans, -1, first());
        multiplyCorner(openblas.CblasLeft, openblas.CblasNoTrans, 1, second());
    }

    /** Replaces L by the lower half of LᵀL. */
    void square() {
        if (order <= SMALL) {
            openblas.LAPACKE_dlauum_work(ORDER, (byte) 'L', order, start, stride);
            return;
        }
        first().square();
        openblas.cblas_dsyrk(ORDER, LOWER, openblas.CblasTrans, half(), order - half(), 1, at(half(), 0), stride, 1,
                start, stride);
        multiplyCorner(openblas.CblasLeft, openblas.CblasTrans, 1, second());
        second().square();
    }

    /** The corner is the full block under the first half. */
    private void multiplyCorner(int side, int transposed, double factor, Triangle by) {
        openblas.cblas_dtrmm(ORDER, side, LOWER, transposed, openblas.CblasNonUnit, order - half(), half(), factor,
                by.start, stride, at(half(), 0), stride);
    }

    /** A multiple of the width of OpenBLAS's kernels. */
    private int half() {
        return (order / 2 + 7) / 8 * 8;
    }

    private Triangle first() {
        return new Triangle(start, half(), stride);
    }

    private Triangle second() {
        return new Triangle(at(half(), half()), order - half(), stride);
    }

    private DoublePointer at(int row, int column) {
        return start.getPointer(row + (long) column * stride);
    }
}
