package org.fieldfuse.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

import org.junit.jupiter.api.io.TempDir;

/** The base of tests that start the built product as a user does, with no display and a home of its own. */
abstract class ProductCase {
    static final Path CHECKOUT = Path.of(System.getProperty("fieldfuse.checkout"));
    static final Path PRODUCT = Path.of(System.getProperty("fieldfuse.product"));
    private static final int MOST_MINUTES = 5;

    @TempDir
    Path folder;

    record Ending(int status, String out, String err) {
        Ending succeeded() {
            assertEquals(0, status, err);
            return this;
        }

        double score(String name) {
            return out.lines().filter(line -> line.startsWith(name + " "))
                    .mapToDouble(line -> Double.parseDouble(line.split(" ")[1]))
                    .findFirst().orElseThrow();
        }
    }

    /** Runs a shell script in the test's folder. In it, "fieldfuse" is the product, and $FIELDFUSE its folder. */
    Ending shell(String script) throws IOException, InterruptedException {
        Path out = Files.createTempFile(folder, "out", ".log");
        Path err = Files.createTempFile(folder, "err", ".log");
        ProcessBuilder builder = new ProcessBuilder("sh", "-ec", script).directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        Map<String, String> environment = builder.environment();
        environment.keySet().removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY"));
        environment.putAll(Map.of("FIELDFUSE", PRODUCT.toString(), "FIELDFUSE_HOME", folder.resolve("home").toString(),
                "XDG_CACHE_HOME", Path.of("target/cache").toAbsolutePath().toString(), "SAMPLES",
                CHECKOUT.resolve("docs/samples").toString(),
                "DATA", CHECKOUT.resolveSibling("shared/data").toString(), "PATH",
                String.join(File.pathSeparator, PRODUCT.toString(),
                        System.getProperty("java.home") + "/bin", environment.get("PATH"))));
        Process process = builder.start();
        if (!process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            fail("It did not end: " + script);
        }
        return new Ending(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    /** The first block of shell commands on a page of the manual. */
    static String commandsOf(String page) throws IOException {
        return Files.readString(CHECKOUT.resolve(page)).split("```sh\n")[1].split("```")[0];
    }

    static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    static double[] column(Path file, String name) throws IOException {
        List<String> lines = Files.readAllLines(file);
        int index = List.of(lines.get(0).split(",")).indexOf(name);
        return lines.stream().skip(1).mapToDouble(line -> Double.parseDouble(line.split(",")[index])).toArray();
    }
}
