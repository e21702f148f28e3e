package org.fieldfuse.mqtt.internal.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;

import org.fieldfuse.model.FileData;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.solver.internal.parallel.Progress;
import org.fieldfuse.study.internal.data.ColumnRoles;
import org.fieldfuse.study.internal.live.Deployment;

/**
 * Picks an agent's own rows from a stream that several may share. A column that the study does not name may only label
 * this agent's log in other words, so its rows wait a while for the agent's name before they are taken as they are.
 */
final class OwnRows {
    private static final long WAIT_NANOSECONDS = TimeUnit.SECONDS.toNanos(10);
    private static final int MOST_WAITING = 100_000;

    private final String agent;
    private final String column;
    private final Progress progress;
    private final Deque<Reading> waiting = new ArrayDeque<>();
    private Kind kind;
    private long firstAt;
    private boolean hasPassedOver;

    private enum Kind { UNKNOWN, SHARED, OWN }

    /** The {@code column} is null if the stream has none for agents, and {@code isNamed} if it is the study's. */
    OwnRows(String agent, String column, boolean isNamed, Progress progress) {
        this.agent = agent;
        this.column = column;
        this.progress = progress;
        if (column == null) {
            kind = Kind.OWN;
        } else {
            kind = isNamed ? Kind.SHARED : Kind.UNKNOWN;
        }
    }

    static boolean mayNameAgents(String column, Deployment deployment) {
        FileData data = Studies.files(deployment.study());
        return ColumnRoles.namesAgents(column) && !column.equalsIgnoreCase(data.getValueColumn())
                && deployment.data().space().names().stream().noneMatch(column::equalsIgnoreCase);
    }

    static String notice(String column, String agent) {
        return "Taking only the rows whose " + column + " is '" + agent + "'.";
    }

    void add(Reading reading, String name) {
        boolean isOwn = name.equalsIgnoreCase(agent);
        if (kind == Kind.UNKNOWN && isOwn) {
            kind = Kind.SHARED;
            if (!waiting.isEmpty()) {
                waiting.clear();
                passOver();
            }
        }
        firstAt = waiting.isEmpty() ? System.nanoTime() : firstAt;
        if (isOwn || kind != Kind.SHARED) {
            waiting.add(reading);
        } else {
            passOver();
        }
    }

    /** The next to take, or null. */
    Reading poll(boolean hasEnded) {
        if (kind == Kind.UNKNOWN && !waiting.isEmpty() && (hasEnded || waiting.size() >= MOST_WAITING
                || System.nanoTime() - firstAt >= WAIT_NANOSECONDS)) {
            kind = Kind.OWN;
        }
        return kind == Kind.UNKNOWN ? null : waiting.poll();
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    private void passOver() {
        if (!hasPassedOver) {
            hasPassedOver = true;
            progress.warn(notice(column, agent));
        }
    }
}
