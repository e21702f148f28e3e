package org.fieldfuse.mqtt.internal.message;

import java.util.List;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.Study;
import org.fieldfuse.model.internal.MissionKey;
import org.fieldfuse.solver.internal.protocol.Message;

/** The topics of a team. Agents appear in them by number, so no name that a user types can alter one. */
public record Topics(String team) {
    private static final String KEYLESS_TEAM = "team";
    /** The number is the version of the topics, which messages of all versions share. */
    private static final String ROOT = "fieldfuse/1/";

    public Topics {
        if (!team.matches("[A-Za-z0-9_-]{1,64}")) {
            throw new InputException("A team's name must be 1 to 64 letters from A to Z, digits, '-' or '_'.");
        }
    }

    /** Those of the team that is {@code named}, or for null of the study's mission. */
    public static Topics of(Study study, String named) {
        return new Topics(named != null ? named : MissionKey.of(study).map(MissionKey::mission).orElse(KEYLESS_TEAM));
    }

    /** Where a message goes. Only those that are not to all use {@code to}. */
    public String of(Message message, int from, int to) {
        if (message instanceof TeamMessage.Status || message instanceof TeamMessage.Gone) {
            return path(message instanceof TeamMessage.Status ? "status/" : "gone/") + from;
        }
        if (message instanceof TeamMessage.Member member) {
            return path("member/") + member.id();
        }
        if (message instanceof TeamMessage.LearningReport) {
            return path("learning/") + from;
        }
        return message instanceof TeamMessage.Report ? path("events/") + from : inbox(to);
    }

    public String inbox(int id) {
        return path("inbox/") + id;
    }

    /** The start of the topics on which an agent leaves its summaries when it exits. */
    public String left(int id) {
        return path("left/") + id + "/";
    }

    /** What every process listens to. */
    public List<String> common(int id) {
        return List.of(path("gone/+"), path("status/+"), allMembers(), inbox(id));
    }

    public String allMembers() {
        return path("member/+");
    }

    public String allLearningReports() {
        return path("learning/+");
    }

    public String allEvents() {
        return path("events/+");
    }

    public String all() {
        return path("#");
    }

    private String path(String rest) {
        return ROOT + team + "/" + rest;
    }
}
