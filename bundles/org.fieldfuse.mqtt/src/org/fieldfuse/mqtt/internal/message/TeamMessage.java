package org.fieldfuse.mqtt.internal.message;

import java.util.List;

import org.fieldfuse.solver.internal.learning.Likelihood;
import org.fieldfuse.solver.internal.learning.TeamLearning;
import org.fieldfuse.solver.internal.protocol.AgentStatus;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.SummaryId;
import org.fieldfuse.study.internal.live.LearningTeam;

/** What live processes send besides the protocol's own messages. */
public sealed interface TeamMessage extends Message {
    /**
     * To all, retained.
     *
     * @param session grows with each connection of the agent
     * @param serial grows with each status of the agent
     */
    record Status(long session, long serial, AgentStatus agentStatus, Condition condition) implements TeamMessage {
    }

    /**
     * What watchers should know of an agent's sensor.
     *
     * @param present the time of its latest reading; NaN unless the areas repeat along time
     * @param drift the size of a shift that it found among its readings, or 0
     * @param goal where it advises its vehicle to go next; empty if it does not advise
     * @param outside how many readings it has stored that lie outside the team's extent
     * @param setAside how many it has stored that look wrong
     * @param archived how many summaries its archive has
     */
    record Condition(double present, boolean isStalled, double drift, List<Double> goal, long outside, long setAside,
            int archived) {
        public static final Condition UNKNOWN = new Condition(Double.NaN, false, 0, List.of(), 0, 0, 0);
    }

    /** To all, retained: a connection has ended. Unless it is {@code orderly}, the broker sends it as a last will. */
    record Gone(long session, boolean orderly) implements TeamMessage {
    }

    /**
     * To all, retained: an agent belongs to the team. It says so itself, and others do once the broker has forgotten.
     *
     * @param source a hash of its first readings, or 0 until it has enough of them
     * @param readings how many it had taken when that was last heard
     */
    record Member(int id, String name, long source, long readings, Stage stage) implements TeamMessage {
    }

    /** How far an agent has come. */
    enum Stage {
        /** Its readings are in no summary yet. */
        LEARNING,
        READING,
        /** Its input has ended, or it has left, so its count of readings is final. */
        FINISHED
    }

    /** Asks for the {@link Catalogue} of the areas from one to another. */
    record Recall(int from, int to) implements TeamMessage {
    }

    /** The labels of archived summaries that were asked for, when the archive had so many in all. */
    record Catalogue(int archived, List<SummaryId> labels) implements TeamMessage {
    }

    /** To watchers: what the sender has done. */
    record Report(List<ReportedEvent> events) implements TeamMessage {
    }

    /** One event of a report. The area and the peer are -1 where there is none. */
    record ReportedEvent(String event, int area, int peer, long bytes) {
    }

    /** Some bytes of a long message, which is known by its checksum and its length. */
    record Piece(int checksum, int length, int offset, byte[] content) implements TeamMessage {
    }

    /**
     * To all, retained: how far an agent has come in learning its team's prior. Any of its parts may be null.
     *
     * @param serial grows with each learning report of the agent
     * @param done whether its input has ended
     * @param moments of its readings, once it is ready
     * @param asked the question that it asks, if it leads
     * @param answered its answer to the leader's question
     * @param promise the one agreement that it would adopt
     */
    record LearningReport(long serial, boolean done, TeamLearning.Moments moments,
            Numbered<TeamLearning.Question> asked,
            Numbered<Likelihood.Value> answered, Promise promise) implements TeamMessage {
    }

    /** A question or an answer, with the number that the leader gave the question. */
    record Numbered<T>(long number, T content) {
    }

    /** An agreement, who proposed it, and whether the sender already summarises by it. */
    record Promise(int proposer, LearningTeam.Agreement agreement, boolean isAdopted) {
    }

    /** A sound message that is of no use here, such as one of a later kind. */
    record Skipped() implements TeamMessage {
    }
}
