package org.fieldfuse.mqtt.internal.state;

import java.util.List;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.mqtt.internal.message.BinaryReader;
import org.fieldfuse.mqtt.internal.message.BinaryWriter;
import org.fieldfuse.mqtt.internal.message.Bodies;
import org.fieldfuse.mqtt.internal.message.TeamMessage;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;

/**
 * What an agent remembers of its team.
 *
 * @param mission the public name of its mission; empty for a team with no key
 * @param hasJoined whether a team has accepted its name
 * @param skipsOutside whether its history began in a state of version 1 or 2, or in their pilot log. That has none of a
 *        file's rows outside the extent, and would not know the file again with them
 * @param members all agents that it has heard of, and itself
 */
public record TeamFile(String mission, boolean hasJoined, boolean skipsOutside, List<TeamMessage.Member> members) {
    private static final String FILE = "team";
    private static final int VERSION = 1;

    /** What a store has, as part of this mission. A state that has none yet takes it on. */
    public static TeamFile open(Store store, String mission, InputHistory history, boolean hadJoined) {
        TeamFile file;
        try {
            file = store.read(FILE).map(bytes -> read(new BinaryReader(bytes), store))
                    .orElseGet(() -> new TeamFile(mission, hadJoined, !history.isEmpty(), List.of()));
        } catch (InvalidMessageException e) {
            throw StateFiles.damaged(store, e);
        }
        if (!file.mission().isEmpty() && !file.mission().equals(mission)) {
            throw new InputException("The state in " + store + " belongs to the mission " + file.mission()
                    + ", and this study " + (mission.isEmpty() ? "has no mission key" : "to " + mission)
                    + ". Use the file that was deployed for that mission, or another " + Remedy.STATE + ".");
        }
        return new TeamFile(mission, file.hasJoined(), file.skipsOutside(), file.members());
    }

    public void write(Store store) {
        BinaryWriter out = new BinaryWriter().int32(VERSION).text(mission).flag(hasJoined).flag(skipsOutside);
        store.write(FILE, out.items(members, member -> Bodies.write(member, out)).finish());
    }

    private static TeamFile read(BinaryReader in, Store store) {
        StateFiles.requireKnown(in.int32(), VERSION, store);
        return new TeamFile(in.text(), in.flag(), in.flag(), in.items(() -> Bodies.member(in)));
    }
}
