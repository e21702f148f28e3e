package org.fieldfuse.mqtt.internal.team;

import java.util.List;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.model.internal.MissionKey;
import org.fieldfuse.mqtt.internal.message.TeamMessage.Member;
import org.fieldfuse.mqtt.internal.message.TeamMessage.Stage;
import org.fieldfuse.mqtt.internal.state.InputHistory;
import org.fieldfuse.mqtt.internal.state.Store;
import org.fieldfuse.mqtt.internal.state.TeamFile;

/**
 * An agent's part in keeping the list of its team. It stores whom it knows, tells a broker that has forgotten them, and
 * stops if its own readings would count twice.
 */
final class Membership {
    /** In milliseconds. A large team that starts changes the list all the time. */
    private static final long SAVE_PAUSE = 400;

    private final TeamNode node;
    private final Members members;
    private final Store store;
    private final InputHistory history;
    private TeamFile saved;
    private boolean hasJoined;
    private long savedAt;
    /** What the broker was last told of this agent, but for its count; null after connecting. */
    private Member told;

    /** The agent has so many {@code readings} at this {@code stage}. */
    Membership(TeamNode node, Store store, InputHistory history, boolean hadJoined, long readings, Stage stage) {
        this.node = node;
        this.store = store;
        this.history = history;
        members = node.roster.members();
        saved = TeamFile.open(store, node.context.deployment().key().map(MissionKey::mission).orElse(""), history,
                hadJoined);
        hasJoined = saved.hasJoined();
        saved.members().stream().filter(member -> member.id() != node.id).forEach(members::remember);
        members.remember(new Member(node.id, node.name, saved.members().stream().filter(member -> member.id()
                == node.id).mapToLong(Member::source).findFirst().orElse(0), readings, stage));
        saved.write(store);
        savedAt = node.now();
    }

    boolean hasJoined() {
        return hasJoined;
    }

    boolean skipsOutside() {
        return saved.skipsOutside();
    }

    /** What the broker had retained has arrived. */
    void onJoined() {
        if (!hasJoined && members.all().stream().anyMatch(other -> other.id() != node.id
                && other.name().equals(node.name))) {
            throw nameIsTaken(node.name);
        }
        hasJoined = true;
        told = null;
        members.forgotten().stream().filter(other -> other.id() != node.id).map(node::retained)
                .forEach(node.publisher::publish);
    }

    /** The team has been told of so many readings. */
    void announced(long readings, Stage stage) {
        members.remember(new Member(node.id, node.name, 0, readings, stage));
    }

    /** Comes before the agent stores or announces anything. A copy says what it is, so that others pass it over. */
    void check(boolean hasEnded) {
        if (node.now() - savedAt >= SAVE_PAUSE) {
            save();
        }
        Member self = members.get(node.id);
        if (self.source() == 0) {
            members.remember(new Member(node.id, node.name, history.source(hasEnded), self.readings(), self.stage()));
            self = members.get(node.id);
        }
        if (!node.isUp()) {
            return;
        }
        Member original = members.copies().get(node.id);
        if (original != null) {
            node.publisher.publishSurely(List.of(node.retained(self)));
            throw original.name().equals(node.name) ? nameIsTaken(node.name) : new InputException("The agent '"
                    + original.name() + "' has taken the same readings as this one, so they would count twice. Give "
                    + "each agent a file of its own, or one with a column 'agent' that names each reading's agent.");
        }
        if (told == null || told.source() != self.source()) {
            told = self;
            node.publisher.publish(node.retained(self));
        }
    }

    /** Stores the list if it has changed. The count of an agent that reads on is no change. */
    void save() {
        savedAt = node.now();
        TeamFile now = new TeamFile(saved.mission(), hasJoined, saved.skipsOutside(), List.copyOf(members.all()));
        if (now.hasJoined() != saved.hasJoined() || !settled(now).equals(settled(saved))) {
            now.write(store);
            saved = now;
        }
    }

    static InputException nameIsTaken(String name) {
        return new InputException("The team already has an agent '" + name + "', whose state this one lacks, so "
                + "readings could count twice. Give that agent's " + Remedy.STATE + ", another " + Remedy.AGENT_NAME
                + ", or another " + Remedy.TEAM + ".");
    }

    private List<Member> settled(TeamFile file) {
        return file.members().stream().map(member -> member.stage() == Stage.FINISHED || member.id() != node.id
                && node.team().of(member.id()) == null ? member
                : new Member(member.id(), member.name(), member.source(), 0, member.stage())).toList();
    }
}
