package org.fieldfuse.mqtt.internal.broker;

import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

import org.eclipse.paho.client.mqttv3.MqttException;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.parallel.Progress;

/** Keeps a client connected, and hands it all that happens on the thread that calls {@link #pump}. */
public final class Connection implements AutoCloseable {
    /** How long {@link #pump} waits for messages. */
    public static final long TICK_MILLISECONDS = 50;

    private static final long FIRST_PAUSE = 250;
    private static final long LAST_PAUSE = 4000;
    /** Messages are dropped while this many bytes wait. Each counts for some more than its payload. */
    private static final long MOST_WAITING = 256L << 20;
    private static final int OVERHEAD = 200;

    private final Broker broker;
    private final Client client;
    private final Progress progress;
    private final BlockingQueue<Runnable> news = new LinkedBlockingQueue<>();
    private final AtomicLong waiting = new AtomicLong();
    private final Thread reconnecting;
    private volatile boolean goodbye;
    private int attempt;

    /**
     * Makes the first attempt. A refused password or certificate always fails.
     *
     * @param patient whether to go on, and keep trying, if the broker cannot be reached
     */
    public Connection(Broker broker, Client client, Progress progress, boolean patient) {
        this.broker = broker;
        this.client = client;
        this.progress = progress;
        Session first = null;
        try {
            first = connect();
        } catch (OutputException e) {
            if (!patient) {
                throw e;
            }
            progress.warn(e.getMessage() + " Going on without it, and trying again.");
        }
        Session initial = first;
        reconnecting = new Thread(() -> keep(initial), "FieldFuse connection");
        reconnecting.setDaemon(true);
        reconnecting.start();
    }

    /** Passes on what has happened and, if it may {@code wait}, what happens within a tick. */
    public void pump(boolean wait) {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(wait ? TICK_MILLISECONDS : 0);
        try {
            for (int due = news.size(); due > 0 || System.nanoTime() < end; due--) {
                Optional.ofNullable(news.poll(end - System.nanoTime(), TimeUnit.NANOSECONDS)).ifPresent(Runnable::run);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        client.tick();
    }

    /** The client has said that it goes, so its will is not to be published. */
    public void dropWill() {
        goodbye = true;
    }

    @Override
    public void close() {
        reconnecting.interrupt();
        try {
            reconnecting.join(LAST_PAUSE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Session connect() {
        int number = ++attempt;
        try {
            Session session = new Session(broker, client, number, this::enqueue);
            news.add(() -> client.connected(session, number));
            return session;
        } catch (MqttException e) {
            throw broker.explain(e);
        }
    }

    private void enqueue(String topic, byte[] payload) {
        if (waiting.get() < MOST_WAITING) {
            waiting.addAndGet(payload.length + OVERHEAD);
            news.add(() -> {
                waiting.addAndGet(-payload.length - OVERHEAD);
                client.receive(topic, payload);
            });
        }
    }

    private void keep(Session first) {
        Session session = first;
        try {
            while (true) {
                session = session != null ? session : reconnect();
                session.awaitLoss();
                news.add(client::disconnected);
                progress.warn("Lost the broker " + broker + ". Going on without it, and trying again.");
                session.close();
                session = null;
            }
        } catch (InterruptedException e) {
            Optional.ofNullable(session).ifPresent(last -> last.end(goodbye));
        }
    }

    private Session reconnect() throws InterruptedException {
        boolean hasWarned = false;
        for (long pause = FIRST_PAUSE; true; pause = Math.min(LAST_PAUSE, 2 * pause)) {
            Thread.sleep(pause);
            try {
                Session session = connect();
                progress.note("Connected to " + broker + ".");
                return session;
            } catch (InputException | OutputException e) {
                if (e instanceof InputException && !hasWarned) {
                    progress.warn(e.getMessage());
                    hasWarned = true;
                }
            }
        }
    }
}
