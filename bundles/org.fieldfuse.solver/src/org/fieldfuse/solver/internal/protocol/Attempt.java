package org.fieldfuse.solver.internal.protocol;

/** When something that needs an answer was last sent, and how often it has been sent again. */
record Attempt(long sent, int repeats) {
    /** The attempt to make now after the {@code last}, which may be null; or null if it is too soon for one. */
    static Attempt after(Attempt last, int peer, Transport transport) {
        if (last == null) {
            return new Attempt(transport.now(), 0);
        }
        return transport.isOverdue(peer, last.sent, last.repeats) ? new Attempt(transport.now(), last.repeats + 1)
                : null;
    }
}
