package org.fieldfuse.mqtt.internal.message;

import java.util.Optional;

/** Why some bytes are not used. The message is a clause, such as "its checksum is wrong". */
public final class InvalidMessageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String stranger;

    InvalidMessageException(String reason, String stranger) {
        super(reason, null, false, false);
        this.stranger = stranger;
    }

    public static void unless(boolean condition, String reason) {
        if (!condition) {
            throw new InvalidMessageException(reason, null);
        }
    }

    /** The name of the sender, if the message was sound and its study was another. */
    public Optional<String> stranger() {
        return Optional.ofNullable(stranger);
    }
}
