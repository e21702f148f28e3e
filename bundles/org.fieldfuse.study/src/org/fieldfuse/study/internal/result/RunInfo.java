package org.fieldfuse.study.internal.result;

import java.util.List;
import java.util.Map;

import org.fieldfuse.solver.internal.geometry.Axis;
import org.fieldfuse.study.internal.data.Quantity;
import org.fieldfuse.study.result.Setting;
import org.fieldfuse.study.result.Trial;

/**
 * What was run.
 *
 * @param design what was given or chosen, in lines for people
 * @param y the input up the page of a map, or null if there is only one
 * @param shown the setting whose first repeat the pictures show
 * @param swept those that take more than one value, or will once the run is over
 * @param isLive whether the results are what a watcher saw of a live team
 */
public record RunInfo(String name, String description, Map<String, String> design, Quantity quantity, Axis x, Axis y,
        Setting shown, List<Sweep> swept, boolean isLive) {
    public boolean isShown(Trial trial) {
        return trial.repeat() == 0 && trial.setting().equals(shown);
    }
}
