package org.fieldfuse.solver.internal.protocol;

/**
 * One agent's connection to its team. Messages may arrive in any order, but all that one round sends, and the answers
 * to it, arrive before the next round.
 */
public interface Transport {
    void send(int to, Message message);

    /** To every other agent that listens to an area. */
    void publish(int area, Message message);

    /** Starts or stops listening to an area. */
    void listen(int area, boolean listening);

    /** To whoever makes a map. */
    void share(Message.Share message);
}
