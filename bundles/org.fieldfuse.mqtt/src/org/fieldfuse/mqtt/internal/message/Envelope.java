package org.fieldfuse.mqtt.internal.message;

import java.nio.charset.StandardCharsets;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.protocol.Message;

/** A message, with the id and the name of its sender. */
public record Envelope(int from, String name, Message message) {
    private static final int LONGEST_NAME = 64;

    /** Whether a name can be sent, and printed safely. */
    public static boolean isName(String name) {
        return !name.isBlank() && name.getBytes(StandardCharsets.UTF_8).length <= LONGEST_NAME
                && name.chars().noneMatch(Character::isISOControl);
    }

    public static String requireName(String name) {
        if (!isName(name)) {
            throw new InputException("An agent's name must have 1 to " + LONGEST_NAME
                    + " bytes, and no control character.");
        }
        return name;
    }
}
