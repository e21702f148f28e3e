package org.fieldfuse.covariance.internal;

/** An array for each thread to work in. A new one for each column of a matrix would cost as much as filling it. */
public final class Scratch {
    private final ThreadLocal<double[]> arrays = ThreadLocal.withInitial(() -> new double[0]);

    /** With whatever this thread last left in it. */
    public double[] atLeast(int length) {
        double[] array = arrays.get();
        if (array.length < length) {
            array = new double[length];
            arrays.set(array);
        }
        return array;
    }
}
