package org.fieldfuse.mqtt.internal.live;

import java.util.List;

import org.fieldfuse.mqtt.internal.state.Reading;

/** Where an agent's readings come from. */
public interface Feed {
    /** The next reading, or null if none has come yet. */
    Reading poll();

    boolean hasEnded();

    /** The readings that it has been holding back, for an agent that stops. */
    default List<Reading> release() {
        return List.of();
    }

    /** From now on the rows of a file that lie outside the extent are passed over. */
    default void skipOutside() {
    }

    /** The input starts as an earlier one did, and then differs. What differs is taken as new unless this throws. */
    void changed();
}
