package org.fieldfuse.mqtt.internal.state;

import org.fieldfuse.solver.internal.protocol.AgentState;

/**
 * What an agent's checkpoint and log hold.
 *
 * @param starts how often it has been started
 * @param hasJoined whether its name was ever accepted by a team
 */
public record StoredState(int id, String name, int starts, boolean hasJoined, AgentState agent, InputHistory history,
        UnmappedReadings.Tally outside, UnmappedReadings.Tally setAside) {
    /** That of an agent which has summarised nothing. */
    static StoredState blank(int id, String name, InputHistory history) {
        return new StoredState(id, name, 0, false, AgentState.INITIAL, history, UnmappedReadings.Tally.NONE,
                UnmappedReadings.Tally.NONE);
    }
}
