package org.fieldfuse.mqtt.internal.demo;

/** The running agents of a demonstration. */
public interface DemoAgents extends AutoCloseable {
    /** Throws if an agent has failed. */
    void check();

    /** Stops them all. */
    @Override
    void close();
}
