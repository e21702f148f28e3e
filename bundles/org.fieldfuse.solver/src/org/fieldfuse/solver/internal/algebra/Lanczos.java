package org.fieldfuse.solver.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

import org.apache.commons.math3.linear.EigenDecomposition;

/** The largest eigenvalue of a symmetric matrix, in far fewer operations than a full decomposition. */
public final class Lanczos {
    private static final double CONVERGED = 1e-11;
    private static final int CHECK_EVERY = 4;

    private Lanczos() {
    }

    public static double largestEigenvalue(Matrix a) {
        double norm = a.frobenius();
        if (norm == 0) {
            return 0;
        }
        Random random = new Random(a.rows());
        List<double[]> basis = new ArrayList<>();
        double[] main = new double[a.rows()];
        double[] secondary = new double[a.rows()];
        double[] w = Vectors.of(a.rows(), i -> 1 + random.nextGaussian());
        double length = Math.sqrt(Vectors.dot(w, w));
        for (int k = 0; true; k++) {
            double[] v = new double[w.length];
            Vectors.addMultiple(v, 1 / length, w);
            basis.add(v);
            w = a.transposeTimes(v);
            main[k] = Vectors.dot(w, v) / norm;
            for (int pass = 0; pass < 2; pass++) {
                for (double[] earlier : basis) {
                    Vectors.addMultiple(w, -Vectors.dot(w, earlier), earlier);
                }
            }
            length = Math.sqrt(Vectors.dot(w, w));
            secondary[k] = length / norm;
            boolean exhausted = k + 1 == a.rows() || secondary[k] < CONVERGED;
            if (exhausted || (k + 1) % CHECK_EVERY == 0) {
                EigenDecomposition ritz = new EigenDecomposition(Arrays.copyOf(main, k + 1),
                        Arrays.copyOf(secondary, k));
                double residual = secondary[k] * ritz.getEigenvector(0).getEntry(k);
                // An eigenvalue's error is of the order of its squared residual.
                if (exhausted || residual * residual < CONVERGED * CONVERGED * 1e6) {
                    return norm * ritz.getRealEigenvalue(0);
                }
            }
        }
    }
}
