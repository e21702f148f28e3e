package org.fieldfuse.mqtt.internal.broker;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;

/** A Mosquitto broker of this process's own, on a port of the loopback interface. */
public final class Mosquitto implements AutoCloseable {
    private static final List<String> FOLDERS = List.of("/usr/sbin", "/usr/local/sbin", "/opt/homebrew/sbin");
    private static final long START_MILLISECONDS = 10_000;

    private final Path settings;
    private final Path log;
    private final int port;
    private Process process;

    /**
     * Starts one.
     *
     * @param folder for its settings and its log
     * @param port 0 for any that is free
     * @param more lines of settings; with none, anybody on this machine is let in
     */
    public Mosquitto(Path folder, int port, String... more) {
        this.port = claim(port);
        settings = folder.resolve("mosquitto.conf");
        log = folder.resolve("mosquitto.log");
        List<String> lines = new ArrayList<>(List.of("listener " + this.port + " 127.0.0.1", "max_queued_messages 0",
                "set_tcp_nodelay true", "user " + System.getProperty("user.name")));
        lines.addAll(more.length == 0 ? List.of("allow_anonymous true") : List.of(more));
        AtomicFile.write(settings, path -> Files.write(path, lines));
        start();
    }

    /** The program, if it is installed. */
    public static Optional<Path> program() {
        return Stream.concat(Arrays.stream(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator)),
                FOLDERS.stream()).flatMap(folder -> Stream.of("mosquitto", "mosquitto.exe")
                        .map(name -> new File(folder, name))).filter(file -> file.isFile() && file.canExecute())
                .map(File::toPath).findFirst();
    }

    public int port() {
        return port;
    }

    public String url() {
        return "mqtt://127.0.0.1:" + port;
    }

    /** Starts it again after {@link #close}, with nothing remembered. */
    public void start() {
        Path program = program().orElseThrow(() -> new InputException("The broker Mosquitto is not installed. "
                + "Install it, as with: sudo apt-get install mosquitto"));
        try {
            process = new ProcessBuilder(program.toString(), "-c", settings.toString()).redirectErrorStream(true)
                    .redirectOutput(log.toFile()).start();
            long end = System.currentTimeMillis() + START_MILLISECONDS;
            while (!Files.readString(log).contains(" running")) {
                if (process.waitFor(20, TimeUnit.MILLISECONDS) || System.currentTimeMillis() > end) {
                    close();
                    throw new IOException("see " + log);
                }
            }
        } catch (IOException e) {
            throw new OutputException("Mosquitto did not start: " + FileErrors.reason(e), e);
        } catch (InterruptedException e) {
            close();
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static int claim(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException("The port " + port + " cannot be used: " + FileErrors.reason(e), e);
        }
    }
}
