package org.fieldfuse.mqtt.internal.team;

import java.util.List;
import java.util.Map;

import org.fieldfuse.solver.internal.protocol.SoloAgent;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;

/**
 * All that an agent has on disk.
 *
 * @param starts how often it has been started
 * @param hasJoined whether its name was ever accepted by a team
 * @param readings how many it has taken
 * @param replicas by owner
 */
record StoredState(int id, String name, int starts, boolean hasJoined, long readings, SoloAgent.State agent,
        HandOvers.State handOvers, Map<Integer, List<SummaryPacket>> replicas, InputPosition.State inputPosition) {
    static StoredState initial(int id, String name, int inputs) {
        return new StoredState(id, name, 0, false, 0, SoloAgent.State.initial(inputs),
                new HandOvers.State(List.of(), Map.of(), Map.of()), Map.of(),
                new InputPosition.State(Reading.UNNUMBERED, Map.of()));
    }
}
