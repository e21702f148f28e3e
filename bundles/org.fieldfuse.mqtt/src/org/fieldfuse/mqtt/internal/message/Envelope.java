package org.fieldfuse.mqtt.internal.message;

import java.nio.charset.StandardCharsets;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.protocol.Message;

/**
 * A message, with the id and the name of its sender.
 *
 * @param isCurrent false for one of an earlier version, whose sender can take no part in the team
 */
public record Envelope(int from, String name, Message message, boolean isCurrent) {
    private static final int LONGEST_NAME = 64;

    public Envelope(int from, String name, Message message) {
        this(from, name, message, true);
    }

    /** Whether a name can be sent, and printed safely. */
    public static boolean isName(String name) {
        return !name.isBlank() && name.getBytes(StandardCharsets.UTF_8).length <= LONGEST_NAME
                && name.chars().noneMatch(Character::isISOControl);
    }

    static String checkedName(String received) {
        InvalidMessageException.unless(isName(received), "a name in it cannot be one");
        return received;
    }

    public static String requireName(String name) {
        if (!isName(name)) {
            throw new InputException("An agent's name must have 1 to " + LONGEST_NAME
                    + " bytes, and no control character.");
        }
        return name;
    }
}
