package org.fieldfuse.mqtt.internal.state;

import org.fieldfuse.solver.internal.protocol.AgentState;

/**
 * All that an agent has on disk.
 *
 * @param starts how often it has been started
 * @param hasJoined whether its name was ever accepted by a team
 */
public record StoredState(int id, String name, int starts, boolean hasJoined, AgentState agent, InputHistory history) {
}
