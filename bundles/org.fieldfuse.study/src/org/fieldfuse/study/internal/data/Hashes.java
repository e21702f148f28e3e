package org.fieldfuse.study.internal.data;

/** Tells numbers that have changed. Studies store these hashes, so they must stay as they are. */
public final class Hashes {

    private Hashes() {
    }

    public static long extend(long hash, double value) {
        long mixed = (hash ^ Double.doubleToLongBits(value + 0.0)) * 0x9E3779B97F4A7C15L;
        return (mixed ^ mixed >>> Integer.SIZE) * 0xC2B2AE3D27D4EB4FL + 1;
    }

    public static long extend(long hash, double[] values) {
        long extended = hash;
        for (double value : values) {
            extended = extend(extended, value);
        }
        return extended;
    }
}
