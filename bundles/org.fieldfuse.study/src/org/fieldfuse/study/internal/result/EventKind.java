package org.fieldfuse.study.internal.result;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

import org.fieldfuse.solver.internal.protocol.Event;

/** What an agent can do: the protocol's events, and then the changes that a watcher sees in a live agent's status. */
public enum EventKind {
    FAIL, LOSE, PROMOTE, SUMMARISE, LEAVE, HAND_OVER, BACKUP, ENTER, TRANSFER, RETRIEVE, CONSTRUCT, GET_SUPPORT,
    REPLICATE, SHARE, SEND_READINGS, JOIN, HOLD, RELEASE, EXIT;

    public static EventKind of(Event.Kind kind) {
        return valueOf(kind.name());
    }

    /** From a file or a message. */
    public static Optional<EventKind> withId(String id) {
        return Arrays.stream(values()).filter(kind -> kind.id().equals(id)).findFirst();
    }

    /** As written in events.csv. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
