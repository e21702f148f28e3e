package org.fieldfuse.mqtt;

import java.util.Map;
import java.util.Optional;

import org.fieldfuse.io.FieldMap;
import org.fieldfuse.study.result.Accuracy;

/**
 * A map of what a live team has read.
 *
 * @param map in the units of the readings
 * @param readings how many it was made from
 * @param setAside how many more the agents hold back, since they look wrong
 * @param offsets by agent, how much too high the summaries show it to read; none if the agents agree
 * @param accuracy if the targets had values
 * @param state how the team stands, for people
 */
public record TeamResult(FieldMap map, long readings, long setAside, Map<String, Double> offsets,
        Optional<Accuracy> accuracy, String state) {
}
