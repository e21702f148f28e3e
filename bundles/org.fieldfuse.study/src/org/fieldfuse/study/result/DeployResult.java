package org.fieldfuse.study.result;

import org.fieldfuse.model.LocatedStudy;

/**
 * A study that is ready for a live team, and what the team can expect to send. The sizes are estimates, and are 0, as
 * the areas are, for a team that has yet to learn its prior.
 *
 * @param study has nothing left to learn or choose, and holds the mission's key
 * @param areas in one interval, if they repeat along time
 * @param expectedReadings those that the estimate is for
 * @param summaryBytes the message that carries an area's whole summary
 * @param crossingBytes all that is sent when an agent crosses a border, with one watcher
 * @param missionBytes all that is sent for the expected readings, if borders are crossed as often as in the pilot
 */
public record DeployResult(LocatedStudy study, int areas, long expectedReadings, long summaryBytes, long crossingBytes,
        long missionBytes) {
}
