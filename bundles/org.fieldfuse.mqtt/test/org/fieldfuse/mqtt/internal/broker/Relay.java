package org.fieldfuse.mqtt.internal.broker;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Passes connections on to a broker on this machine, and cuts the first few in the middle of an agent's farewell. */
final class Relay implements AutoCloseable {
    final AtomicInteger cuts = new AtomicInteger();
    private final ServerSocket door = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();

    Relay(int brokerPort, int cutConnections) throws IOException {
        threads.submit(() -> {
            while (true) {
                Socket client = door.accept();
                Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort);
                threads.submit(() -> pass(client, broker, cuts.get() < cutConnections));
                threads.submit(() -> pass(broker, client, false));
            }
        });
    }

    String url() {
        return "mqtt://127.0.0.1:" + door.getLocalPort();
    }

    private int pass(Socket from, Socket to, boolean isCut) throws IOException {
        try (from; to) {
            byte[] bytes = new byte[1 << 16];
            for (int count = from.getInputStream().read(bytes); count >= 0; count = from.getInputStream().read(bytes)) {
                if (isCut && new String(bytes, 0, count, StandardCharsets.ISO_8859_1).matches("(?s).*/left/\\d+/2.*")) {
                    return cuts.incrementAndGet();
                }
                to.getOutputStream().write(bytes, 0, count);
            }
            return cuts.get();
        }
    }

    @Override
    public void close() throws IOException {
        door.close();
        threads.shutdown();
    }
}
