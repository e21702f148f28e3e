package org.fieldfuse.solver.internal.protocol;

import java.util.Optional;

/** Why a message or a stored state is not used. The text is a clause, such as "its checksum is wrong". */
public final class InvalidMessageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String stranger;

    /** The {@code stranger} is the sender if the message was sound and its study was another, and otherwise null. */
    public InvalidMessageException(String reason, String stranger) {
        super(reason, null, false, false);
        this.stranger = stranger;
    }

    public static void unless(boolean condition, String reason) {
        if (!condition) {
            throw new InvalidMessageException(reason, null);
        }
    }

    public Optional<String> stranger() {
        return Optional.ofNullable(stranger);
    }
}
