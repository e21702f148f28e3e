package org.fieldfuse.study.internal.edit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.Snapshot;

/** The ways that agents took, with few enough points to draw. */
public final class Tracks {
    private static final int MOST_POINTS = 30_000;

    private Tracks() {
    }

    /** For each agent that the data name, its places in order. */
    public static List<Points> recorded(Dataset data) {
        int stride = 1 + data.readings().size() / MOST_POINTS;
        return !data.hasAgents() ? List.of() : Arrays.stream(data.log().tracks())
                .map(rows -> data.readings().points().select(IntStream.range(0, rows.length)
                        .filter(i -> i % stride == 0).map(i -> rows[i]).toArray())).toList();
    }

    /** For each agent of a run, its places in the map's plane. */
    public static List<Points> of(Results results) {
        return results.snapshot().tracks().stream().collect(Collectors.groupingBy(Snapshot.TrackPoint::agent,
                LinkedHashMap::new, Collectors.mapping(at -> new double[] {at.x(), at.y()}, Collectors.toList())))
                .values().stream().map(places -> Points.of(2, places)).toList();
    }

    /** A track in a plane, cut where it leaves by one side of the world and comes back by the other. */
    public static List<Points> pieces(Points track, Axis across) {
        int[] starts = IntStream.rangeClosed(0, track.size()).filter(i -> i == 0 || i == track.size()
                || across.kind() == Axis.Kind.LONGITUDE
                        && Math.abs(track.get(i, 0) - track.get(i - 1, 0)) > Space.FULL_CIRCLE / 2).toArray();
        return IntStream.range(1, starts.length).mapToObj(i -> track.range(starts[i - 1], starts[i])).toList();
    }
}
