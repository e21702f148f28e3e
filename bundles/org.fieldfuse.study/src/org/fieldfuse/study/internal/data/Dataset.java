package org.fieldfuse.study.internal.data;

import org.fieldfuse.io.internal.read.Mask;
import org.fieldfuse.solver.internal.geometry.Box;
import org.fieldfuse.solver.internal.geometry.Partition;
import org.fieldfuse.solver.internal.geometry.Space;
import org.fieldfuse.solver.internal.gp.Readings;
import org.fieldfuse.solver.internal.movement.Replay;
import org.fieldfuse.solver.internal.protocol.Itinerary;
import org.fieldfuse.solver.internal.score.Folds;

/**
 * A study's data in memory. Longitudes are turned into the domain, and values are as modelled.
 *
 * @param readings the readings, or every site of a phenomenon
 * @param log null if no column names the agents
 * @param test readings kept back for scoring; may be empty
 * @param mask null if there is none
 * @param epsg the file's coordinate reference system, or 0
 */
public record Dataset(Space space, Box domain, Quantity quantity, Readings readings, AgentLog log, Readings test,
        Mask mask,
        int epsg) {
    /** With some of the readings only. */
    public Dataset select(int[] rows) {
        return new Dataset(space, domain, quantity, readings.select(rows), log == null ? null : log.select(rows), test,
                mask, epsg);
    }

    /** With some of the readings moved to the test set. */
    public Dataset holdingOut(int[] rows) {
        return select(Folds.rest(rows, readings.size())).testedOn(readings.select(rows));
    }

    public Dataset testedOn(Readings others) {
        return new Dataset(space, domain, quantity, readings, log, others, mask, epsg);
    }

    /** The readings as agents took them: by the log, or else by one agent for each area. */
    public Itinerary replay(Partition partition, int blockLimit) {
        return log == null ? Replay.stationary(readings, partition, blockLimit)
                : Replay.ofLog(readings, log.names().size(), log.agent(), log.time(), partition);
    }
}
