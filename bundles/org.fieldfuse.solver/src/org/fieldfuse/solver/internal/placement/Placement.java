package org.fieldfuse.solver.internal.placement;

import java.util.List;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.geometry.Points;

/** A way to lay out the support points of an area. */
public interface Placement {
    /** All placements. A new one is added here. */
    List<Placement> ALL = List.of(new UniformPlacement(), new GreedyPlacement(), new KMeansPlacement(),
            new BorderPlacement());

    static Placement named(String id) {
        return ALL.stream().filter(placement -> placement.id().equals(id)).findFirst()
                .orElseThrow(() -> new InputException("There is no placement '" + id + "'. Choose one of "
                        + ALL.stream().map(Placement::id).collect(Collectors.joining(", ")) + "."));
    }

    String id();

    /** Whether it needs {@link PlacementRequest#nearby}, which takes time to gather. */
    default boolean followsReadings() {
        return false;
    }

    /** At most {@code request.size()} points, and one at least. */
    Points place(PlacementRequest request);
}
