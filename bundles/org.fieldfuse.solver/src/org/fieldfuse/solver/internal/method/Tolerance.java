package org.fieldfuse.solver.internal.method;

import java.io.Serializable;

/**
 * Which areas an area hears from.
 *
 * @param coupling below which a transfer is skipped
 * @param isGiven whether the user set it. If not, joint transfers come from the nearest areas that have readings
 */
public record Tolerance(double coupling, boolean isGiven) implements Serializable {
    public static Tolerance of(double coupling) {
        return new Tolerance(coupling, true);
    }
}
