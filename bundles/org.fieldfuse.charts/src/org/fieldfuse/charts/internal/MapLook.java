package org.fieldfuse.charts.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.read.Underlay;
import org.fieldfuse.solver.internal.geometry.Points;

/**
 * How a map of results is drawn, and what is drawn with it.
 *
 * @param ramp its colours; null for the layer's own
 * @param lowest the value at the foot of the ramp; NaN for the least on the map
 * @param highest the value at its top; NaN for the greatest
 * @param readings where they were taken, in the map's plane; null if that is not known
 * @param tracks the agents' ways, in that plane
 */
public record MapLook(Palette ramp, double lowest, double highest, Set<Extra> extras, Points readings,
        List<Points> tracks, Optional<Underlay> picture) {
    /** The look that needs nothing but the results. */
    public static final MapLook PLAIN = new MapLook(null, Double.NaN, Double.NaN, Set.of(Extra.AREAS), null, List.of(),
            Optional.empty());

    /** What can be switched on. */
    public enum Extra {
        READINGS("Readings"), TRACKS("Tracks"), AREAS("Area Borders"), FADE("Fade Far from Readings"),
        HIDE_LAND("Hide the Land"), HIDE_SEA("Hide the Sea");

        private final String title;

        Extra(String title) {
            this.title = title;
        }

        public boolean needsGlobe() {
            return this == HIDE_LAND || this == HIDE_SEA;
        }

        public String title() {
            return title;
        }
    }

    public MapLook with(Points places, List<Points> ways) {
        return new MapLook(ramp, lowest, highest, extras, places, ways, picture);
    }

    /** The scale that a layer has of itself, with what the user has set in its place. */
    ColourScale adjust(ColourScale own) {
        double lower = Double.isNaN(lowest) ? own.lower() : lowest;
        double upper = Double.isNaN(highest) ? own.upper() : highest;
        if (lower >= upper) {
            throw new InputException("The colours would run from " + Numbers.brief(lower) + " to "
                    + Numbers.brief(upper)
                    + ". Change their range under Options.");
        }
        return new ColourScale(ramp == null ? own.palette() : ramp, lower, upper);
    }
}
