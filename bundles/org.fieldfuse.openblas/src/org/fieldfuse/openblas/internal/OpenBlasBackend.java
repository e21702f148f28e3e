package org.fieldfuse.openblas.internal;

import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas;
import org.fieldfuse.solver.internal.algebra.Backend;
import org.fieldfuse.solver.internal.algebra.Backends;
import org.fieldfuse.solver.internal.algebra.Matrix;

/** OpenBLAS on off-heap buffers. It runs on the caller's thread alone, since areas are worked on in parallel. */
public final class OpenBlasBackend implements Backend {
    private static final int ORDER = openblas.CblasColMajor;
    private static final int LOWER = openblas.CblasLower;
    private static final byte LOWER_TRIANGLE = 'L';

    private final Deque<Staging> idle = new ConcurrentLinkedDeque<>();

    /** Loads the native library, or fails with a {@link LinkageError}. */
    public OpenBlasBackend() {
        openblas.blas_set_num_threads(1);
    }

    @Override
    public String name() {
        return Backends.OPENBLAS;
    }

    @Override
    public Matrix multiply(Matrix a, boolean transposeA, Matrix b, boolean transposeB) {
        Matrix c = new Matrix(this, transposeA ? a.columns() : a.rows(), transposeB ? b.rows() : b.columns());
        int inner = transposeA ? a.rows() : a.columns();
        require(inner == (transposeB ? b.columns() : b.rows()));
        return staged(staging -> {
            DoublePointer result = staging.reserve(2, c);
            openblas.cblas_dgemm(ORDER, flag(transposeA), flag(transposeB), c.rows(), c.columns(), inner, 1,
                    staging.load(0, a), a.rows(), staging.load(1, b), b.rows(), 0, result, c.rows());
            return staging.unload(2, c);
        });
    }

    @Override
    public Matrix gram(Matrix a, boolean ofColumns) {
        int order = ofColumns ? a.columns() : a.rows();
        Matrix c = new Matrix(this, order, order);
        return staged(staging -> {
            openblas.cblas_dsyrk(ORDER, LOWER, flag(ofColumns), order, ofColumns ? a.rows() : a.columns(), 1,
                    staging.load(0, a), a.rows(), 0, staging.reserve(1, c), order);
            return staging.unload(1, c).mirrorLower();
        });
    }

    @Override
    public Optional<Matrix> cholesky(Matrix a) {
        int order = a.rows();
        require(order == a.columns());
        return staged(staging -> {
            staging.load(0, a);
            return factorFirst(staging, order);
        });
    }

    @Override
    public Optional<Matrix> choleskyOfDifference(Matrix a, Matrix v) {
        int order = a.rows();
        require(order == a.columns() && order == v.columns());
        return staged(staging -> {
            openblas.cblas_dsyrk(ORDER, LOWER, flag(true), order, v.rows(), -1, staging.load(1, v), v.rows(), 1,
                    staging.load(0, a), order);
            return factorFirst(staging, order);
        });
    }

    private Optional<Matrix> factorFirst(Staging staging, int order) {
        Matrix lower = new Matrix(this, order, order);
        if (openblas.LAPACKE_dpotrf_work(ORDER, LOWER_TRIANGLE, order, staging.reserve(0, lower), order) != 0) {
            return Optional.empty();
        }
        staging.unload(0, lower);
        for (int j = 1; j < order; j++) {
            Arrays.fill(lower.data(), j * order, j * order + j, 0);
        }
        return Optional.of(lower);
    }

    @Override
    public Matrix solveRows(Matrix lower, Matrix b) {
        require(lower.rows() == b.columns() && lower.columns() == b.columns());
        return staged(staging -> {
            openblas.cblas_dtrsm(ORDER, openblas.CblasRight, LOWER, flag(true), openblas.CblasNonUnit, b.rows(),
                    b.columns(), 1, staging.load(0, lower), b.columns(), staging.load(1, b), b.rows());
            return staging.unload(1, new Matrix(this, b.rows(), b.columns()));
        });
    }

    @Override
    public Matrix solve(Matrix lower, boolean transposed, Matrix b) {
        require(lower.rows() == b.rows() && lower.columns() == b.rows());
        return staged(staging -> {
            openblas.cblas_dtrsm(ORDER, openblas.CblasLeft, LOWER, flag(transposed), openblas.CblasNonUnit, b.rows(),
                    b.columns(), 1, staging.load(0, lower), b.rows(), staging.load(1, b), b.rows());
            return staging.unload(1, new Matrix(this, b.rows(), b.columns()));
        });
    }

    @Override
    public Matrix inverse(Matrix lower) {
        int order = lower.rows();
        require(order == lower.columns());
        return staged(staging -> {
            Triangle factor = new Triangle(staging.load(0, lower), order, order);
            factor.invert();
            factor.square();
            return staging.unload(0, new Matrix(this, order, order)).mirrorLower();
        });
    }

    @Override
    public void close() {
        for (Staging staging = idle.poll(); staging != null; staging = idle.poll()) {
            staging.free();
        }
    }

    private <T> T staged(Function<Staging, T> operation) {
        Staging staging = Objects.requireNonNullElseGet(idle.poll(), Staging::new);
        try {
            return operation.apply(staging);
        } finally {
            idle.push(staging);
        }
    }

    private static int flag(boolean transposed) {
        return transposed ? openblas.CblasTrans : openblas.CblasNoTrans;
    }

    /** Native code would read past a buffer where Java throws. */
    private static void require(boolean shapesAgree) {
        if (!shapesAgree) {
            throw new IllegalArgumentException("The shapes of the matrices do not agree.");
        }
    }
}
