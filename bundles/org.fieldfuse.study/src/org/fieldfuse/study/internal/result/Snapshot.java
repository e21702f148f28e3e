package org.fieldfuse.study.internal.result;

import java.util.List;

import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.study.internal.data.Quantity;
import org.fieldfuse.study.internal.settings.ValueScale;

/**
 * What the pictures need of the one trial that they show. Values are as modelled, and places are in the map's plane.
 */
public record Snapshot(List<AgentLoad> agents, List<MapCell> map, List<ScoredValue> validation,
        List<TrackPoint> tracks, List<AreaOutline> areas) {
    /** What one agent spent. */
    public record AgentLoad(String method, String agent, double seconds, int mostSummaries) {
    }

    /**
     * A prediction on the map.
     *
     * @param slice the values of the inputs that are not drawn, or empty
     * @param truth NaN where it is not known
     */
    public record MapCell(String method, String slice, double x, double y, double mean, double sd, double sdField,
            double truth) {
        /** In the units of the readings. */
        public MapCell original(Quantity quantity) {
            ValueScale scale = quantity.scale();
            return new MapCell(method, slice, x, y, scale.mean(mean, sd * sd), scale.sd(mean, sd * sd, sd * sd),
                    scale.sd(mean, sd * sd, sdField * sdField), scale.original(truth));
        }
    }

    /** A held-out reading, and what was predicted for it. */
    public record ScoredValue(String method, double observed, double mean, double sd) {
        /** In the units of the readings. */
        public ScoredValue original(Quantity quantity) {
            ValueScale scale = quantity.scale();
            double expected = scale.mean(mean, sd * sd);
            return new ScoredValue(method, scale.nearest(scale.original(observed), expected), expected, scale.sd(mean,
                    sd * sd, sd * sd));
        }
    }

    /** Where an agent was. */
    public record TrackPoint(int step, String agent, int area, double x, double y) {
    }

    /** An area's box. */
    public record AreaOutline(int area, double xFrom, double xTo, double yFrom, double yTo) {
        public Box box() {
            return new Box(new double[] {xFrom, yFrom}, new double[] {xTo, yTo});
        }
    }
}
