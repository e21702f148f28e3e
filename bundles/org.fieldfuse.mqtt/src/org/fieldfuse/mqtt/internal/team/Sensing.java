package org.fieldfuse.mqtt.internal.team;

import org.fieldfuse.mqtt.internal.state.Reading;

/** What takes an agent's readings. */
public interface Sensing {
    /** What is safely on disk: so many readings, up to this number of their source's. */
    record Stored(long readings, long sequence) {
    }

    /** Takes a reading unless it has before, and says which. See {@code RepeatFilter.admit} for {@code changed}. */
    boolean sense(Reading offered, Runnable changed);

    /** The input has ended. */
    void finish();

    Stored stored();

    /** Whether it must not be offered the rows of a file that lie outside the extent. {@code TeamFile} says why. */
    boolean skipsOutside();
}
