package org.fieldfuse.mqtt.internal.team;

import org.fieldfuse.covariance.internal.Numbers;

/**
 * Finds out how long a message the broker takes. A broker that has a limit hangs up or drops the message without a
 * word, so no long message goes before a probe of its length has come back.
 */
final class SizeLimit {
    /** No broker is doubted to take this many bytes. */
    static final int SAFE = 512;
    /** What a piece and its seal add to its content, at most. */
    static final int FRAME = 160;
    private static final int FIRST_PIECE = 4096;
    private static final int SHRINKING = 4;
    /** A probe is this much longer than a status, which cannot be split, since the next may be. */
    private static final int SLACK = 512;
    /** A probe can also be lost by chance. */
    private static final int STRIKES = 3;
    private static final long FIRST_PAUSE = 30_000;
    private static final long LAST_PAUSE = 600_000;

    private final TeamContext context;
    private int piece = FIRST_PIECE;
    private int proven = SAFE;
    private int strikes;
    private int refused = Integer.MAX_VALUE;
    private long pause;
    private long refusedUntil;

    SizeLimit(TeamContext context) {
        this.context = context;
    }

    /** The most content of one piece. */
    int piece() {
        return piece;
    }

    boolean isProven(int length) {
        return length <= proven;
    }

    /** Whether such a message is given up for the time being. */
    boolean isRefused(int length) {
        return length > proven && probeFor(length) >= refused && context.now() < refusedUntil;
    }

    int probeFor(int length) {
        return length <= piece + FRAME ? piece + FRAME : length + SLACK;
    }

    void arrived(int probe) {
        if (probe > proven) {
            proven = probe;
            strikes = 0;
        }
    }

    void lost(int probe) {
        if (++strikes < STRIKES) {
            return;
        }
        if (probe == piece + FRAME) {
            piece /= SHRINKING;
            strikes = 0;
            context.progress().note("The broker takes no message of " + Numbers.bytes(probe)
                    + ", so summaries go in smaller pieces.");
            return;
        }
        refused = probe;
        if (pause == 0) {
            context.progress().warn(explanation());
        }
        pause = Math.min(LAST_PAUSE, Math.max(FIRST_PAUSE, 2 * pause));
        refusedUntil = context.now() + pause;
    }

    String explanation() {
        return "The broker refuses messages of " + Numbers.bytes(refused)
                + ", so the team lacks this agent's summaries. "
                + "Raise its limit on the size of a message. The agent's state has them all.";
    }
}
