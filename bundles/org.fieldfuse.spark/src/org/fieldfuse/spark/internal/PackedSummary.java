package org.fieldfuse.spark.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;

/** The summary of a part, as it travels to another tile: ν, and the lower triangle of Ψ. */
record PackedSummary(int part, double[] nu, double[] lower) implements Serializable {
    static PackedSummary of(int part, LocalSummary summary) {
        int size = summary.nu().length;
        return new PackedSummary(part, summary.nu(), Vectors.join(IntStream.range(0, size)
                .mapToObj(j -> Arrays.copyOfRange(summary.psi().data(), j * size + j, (j + 1) * size)).toList()));
    }

    LocalSummary on(SupportSet support) {
        Matrix psi = LocalSummary.empty(support).psi();
        for (int j = 0, at = 0; j < nu.length; at += nu.length - j++) {
            System.arraycopy(lower, at, psi.data(), j * nu.length + j, nu.length - j);
        }
        return new LocalSummary(support, nu, psi.mirrorLower());
    }
}
