package org.fieldfuse.solver.internal.learning;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Neighbourhoods;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.learning.Candidate.Stretch;
import org.fieldfuse.solver.internal.score.Gaps;

/**
 * The readings that a prior is learned from, and what its maps are for.
 *
 * @param agents for each reading, who took it; null if that is not known
 * @param targets places that are typical of a map's
 */
public record Sample(Space space, Readings readings, int[] agents, Points targets) {
    /** Inputs whose extents differ more than this are taken to be in different units. */
    private static final double MOST_UNLIKE = 100;
    /** In degrees. */
    private static final double WIDEST_REGION = 120;
    private static final double HIGHEST_LATITUDE = 80;

    /** The two inputs that span the plane of a map; none if there are no such two. */
    int[] plane() {
        int[] first = space.isGeographic() ? new int[] {space.longitude(), space.latitude()}
                : IntStream.range(0, space.dimension()).filter(d -> !space.axes().get(d).isTime()).limit(2).toArray();
        return first.length == 2 ? first : new int[0];
    }

    /** Whether the plane's inputs can have one scale, as far as their extents tell. */
    boolean hasOneUnit() {
        double[] widths = Vectors.select(readings.points().bounds().units(), plane());
        return space.isGeographic()
                || widths.length == 2 && Math.abs(Math.log(widths[0] / widths[1])) < Math.log(MOST_UNLIKE);
    }

    /** The ways in which its scales can be related, the simplest first. */
    List<Stretch> stretches() {
        if (space.isGeographic()) {
            return isRegional() ? List.of(Stretch.NONE, Stretch.EAST_NORTH, Stretch.TILTED)
                    : List.of(Stretch.NONE, Stretch.ALONG_INPUTS);
        }
        return plane().length == 0 ? List.of(Stretch.ALONG_INPUTS) : hasOneUnit()
                ? List.of(Stretch.NONE, Stretch.ALONG_INPUTS, Stretch.TILTED) : List.of(Stretch.ALONG_INPUTS,
                Stretch.TILTED);
    }

    /** The roughest covariance, with the fewest scales. */
    Candidate simplest() {
        return new Candidate(List.of("matern12"), stretches().get(0), !hasOneUnit(), List.of());
    }

    Sample with(Readings others) {
        return new Sample(space, others, agents, targets);
    }

    /** Whether it lies on so small a part of the globe that east and north can serve as axes. */
    private boolean isRegional() {
        Box bounds = readings.points().bounds();
        return space.isGeographic() && bounds.width(space.longitude()) <= WIDEST_REGION
                && Math.max(bounds.upper()[space.latitude()], -bounds.lower()[space.latitude()]) <= HIGHEST_LATITUDE
                && space.layout().inputs().stream()
                .filter(name -> Space.DIRECTIONS.contains(name.toLowerCase(Locale.ROOT)))
                        .count() == 2;
    }

    /** For each input, the length that counts as one before anything is learned. */
    public double[] roughUnits() {
        double[] units = readings.points().bounds().units();
        if (hasOneUnit()) {
            int[] plane = plane();
            units[plane[0]] = Math.max(units[plane[0]], units[plane[1]]);
            units[plane[1]] = units[plane[0]];
        }
        return units;
    }

    public Gaps gaps(Engine engine, Neighbourhoods near, int count, long seed) {
        return new Gaps(engine, readings, near, targets, agents, count, seed);
    }
}
