package org.fieldfuse.solver.internal.placement;

import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.placement.PlacementRequest;
import org.fieldfuse.solver.placement.SupportPlacement;

/** A placement that works in the solver's own types. */
abstract class BuiltInPlacement implements SupportPlacement {
    abstract Points points(AreaRequest request);

    @Override
    public final double[][] place(PlacementRequest request) {
        return points((AreaRequest) request).rows();
    }
}
