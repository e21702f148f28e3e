package org.fieldfuse.solver.internal.method;

import java.util.stream.IntStream;

/** Who predicts each area: the first agent that stands in it, or else one of the living in turn. */
final class Owners {
    private Owners() {
    }

    /** From each agent's area, or -1. */
    static int[] of(int[] positions, int areas) {
        int[] active = IntStream.range(0, positions.length).filter(agent -> positions[agent] >= 0).toArray();
        int[] owners = IntStream.range(0, areas).map(area -> active.length == 0 ? 0 : active[area % active.length])
                .toArray();
        for (int i = active.length - 1; i >= 0; i--) {
            owners[positions[active[i]]] = active[i];
        }
        return owners;
    }
}
