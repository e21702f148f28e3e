package org.fieldfuse.solver.internal.engine;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;

/** Refuses work that cannot fit in the Java heap. */
public final class Memory {
    /** The collector needs room to work in, so live data can fill only this share of the heap. */
    private static final double USABLE = 0.75;

    private Memory() {
    }

    public static double available() {
        return USABLE * Runtime.getRuntime().maxMemory();
    }

    /** Fails if {@code work} needs more than there is, and names the {@code remedy}. */
    public static void require(double bytes, String work, String remedy) {
        if (bytes > available()) {
            throw new InputException(work + " needs about " + Numbers.bytes(bytes) + " of memory, and there is "
                    + Numbers.bytes(available()) + ". " + remedy + ", or allow more with FIELDFUSE_OPTS=-Xmx<size>.");
        }
    }
}
