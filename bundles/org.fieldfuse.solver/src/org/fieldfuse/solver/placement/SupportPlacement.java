package org.fieldfuse.solver.placement;

/**
 * A way to lay out the support points of an area. Contribute one to the extension point
 * {@code org.fieldfuse.solver.placements}. One instance serves several threads at once.
 */
public interface SupportPlacement {
    /** The name that users type after {@code --placement}, and that studies store. */
    String id();

    /**
     * Places the points of one area.
     *
     * @return from 1 to {@link PlacementRequest#size} points, each with a finite coordinate for each input
     * @throws IllegalArgumentException if it cannot serve the request; the message is shown to the user
     */
    double[][] place(PlacementRequest request);
}
