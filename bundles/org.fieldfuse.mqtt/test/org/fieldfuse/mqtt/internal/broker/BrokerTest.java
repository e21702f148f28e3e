package org.fieldfuse.mqtt.internal.broker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.read.CutLine;
import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.TeamCase;
import org.fieldfuse.mqtt.internal.live.AgentRun;
import org.fieldfuse.mqtt.internal.live.Feed;
import org.fieldfuse.mqtt.internal.live.Intake;
import org.fieldfuse.mqtt.internal.live.StateFolder;
import org.fieldfuse.mqtt.internal.live.StreamFeed;
import org.fieldfuse.mqtt.internal.live.Watch;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.mqtt.internal.team.LiveAgent;
import org.fieldfuse.mqtt.internal.team.TeamContext;
import org.fieldfuse.mqtt.internal.team.Watcher;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Connections to a real Mosquitto. */
class BrokerTest extends TeamCase {
    private static final String PASSWORD = "correct horse";

    private final TeamContext context = TeamContext.of(deploy(1), TOPICS, progress);

    @BeforeEach
    void needMosquitto() {
        assumeTrue(Mosquitto.program().isPresent(), "Mosquitto is not installed");
    }

    private void run(String... command) throws Exception {
        assertEquals(0, new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile()).start().waitFor());
    }

    private void assertJoins(Broker broker) {
        try (Watch watch = new Watch(context, broker, false, () -> false)) {
            assertTrue(watch.await(watch.watcher()::isUp, 60_000));
        }
    }

    private void assertTurnedAway(String cause, Broker broker) {
        assertRefused(cause, () -> new Connection(broker, new Watcher(context, false), progress, true).close());
    }

    private static Broker withPassword(String url, Path file, boolean isInsecure) {
        return new Broker(url, new Access("ada", file, null, null, null, isInsecure), true);
    }

    private static Broker withTls(String url, Path authority, Path certificate, Path key) {
        return new Broker(url, new Access(null, null, authority, certificate, key, false), true);
    }

    private Path certificate(String name) throws Exception {
        run("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes", "-days",
                "2", "-subj", "/CN=" + name, "-addext", "subjectAltName=DNS:localhost", "-keyout", name + ".key",
                "-out", name + ".pem");
        return folder.resolve(name + ".pem");
    }

    @Test
    void aPasswordIsChecked() throws Exception {
        run("mosquitto_passwd", "-b", "-c", "passwords", "ada", PASSWORD);
        try (Mosquitto server = new Mosquitto(folder, 0, "password_file " + folder.resolve("passwords"))) {
            Path file = Files.writeString(folder.resolve("secret"), PASSWORD + "\r\n");
            assertJoins(withPassword(server.url(), file, false));
            assertTurnedAway("wants a user name and a password", Broker.open(server.url()));
            Files.writeString(file, "wrong horse");
            assertTurnedAway("refused the user 'ada' with this password",
                    withPassword(server.url(), file, false));
        }
        assertEquals(List.of(), warnings);
    }

    @Test
    void aCertificateAndItsHostNameAreChecked() throws Exception {
        Path own = certificate("broker");
        try (Mosquitto server = new Mosquitto(folder, 0, "allow_anonymous true", "certfile " + own,
                "keyfile " + folder.resolve("broker.key"))) {
            String url = "mqtts://localhost:" + server.port();
            assertJoins(withTls(url, own, null, null));
            assertTurnedAway("is not trusted", Broker.open(url));
            assertTurnedAway("is not trusted", withTls(url, certificate("other"), null, null));
            assertTurnedAway("is for another host name", withTls("mqtts://127.0.0.1:" + server.port(), own, null,
                    null));
            assertTrue(assertThrows(OutputException.class, () -> assertJoins(Broker.open(server.url()))).getMessage()
                    .contains("mqtt:// or mqtts://"));
        }
    }

    @ParameterizedTest
    @CsvSource({"rsa:2048,false", "rsa:2048,true", "ec,false", "ec,true"})
    void aClientCertificateIsShownWithItsKeyInEitherForm(String kind, boolean isBare) throws Exception {
        Path own = certificate("broker");
        Path client = certificate("client");
        Path key = folder.resolve("client.key");
        if (!kind.equals("ec")) {
            run("openssl", "req", "-x509", "-newkey", kind, "-nodes", "-subj", "/CN=client", "-keyout", "client.key",
                    "-out", "client.pem");
        }
        if (isBare) {
            run("openssl", "pkey", "-traditional", "-in", "client.key", "-out", "bare.key");
            key = folder.resolve("bare.key");
        }
        Path both = Files.writeString(folder.resolve("both.pem"), Files.readString(key) + Files.readString(client));
        try (Mosquitto server = new Mosquitto(folder, 0, "allow_anonymous true", "certfile " + own,
                "keyfile " + folder.resolve("broker.key"), "cafile " + client, "require_certificate true")) {
            String url = "mqtts://localhost:" + server.port();
            assertJoins(withTls(url, own, client, key));
            assertJoins(withTls(url, own, both, null));
            assertRefused("has no private key", () -> withTls(url, own, client, null));
            assertTrue(assertThrows(RuntimeException.class, () -> assertJoins(withTls(url, own, null, null)))
                    .getMessage().contains("client certificate"));
        }
    }

    /** The address is one for documentation, and nothing connects to it. */
    @Test
    void secretsGoInTheClearOnlyToThisMachineOrOnRequest() throws IOException {
        Path file = Files.writeString(folder.resolve("secret"), PASSWORD);
        assertRefused("The password would go", () -> withPassword("mqtt://192.0.2.1", file, false));
        assertRefused("has no mission key", () -> new Broker("mqtt://192.0.2.1", Access.ANONYMOUS, false));
        List.of(withPassword("mqtt://192.0.2.1", file, true), withPassword("mqtts://192.0.2.1", file, false),
                withPassword("mqtt://127.0.0.2", file, false), withPassword("mqtt://[::1]", file, false),
                new Broker("mqtt://192.0.2.1", Access.ANONYMOUS, true)).forEach(broker ->
                assertFalse(broker.toString().contains(PASSWORD)));
    }

    @Test
    void aWatcherThatMayOnlyReadSaysSoAndFails() throws IOException {
        Path rules = Files.writeString(folder.resolve("rules"), "topic read #\n");
        AtomicLong clock = new AtomicLong();
        TeamContext hurried = new TeamContext(context.deployment(), context.codec(), TOPICS, progress, clock::get);
        try (Mosquitto server = new Mosquitto(folder, 0, "allow_anonymous true", "acl_file " + rules);
                Watch watch = new Watch(hurried, Broker.open(server.url()), false, () -> clock.addAndGet(1000) < 0)) {
            assertRefused("may perhaps only read", () -> watch.gather(false, 60_000));
        }
    }

    @Test
    void whatUsersGiveIsCheckedAndAPasswordIsNotRepeated() {
        assertFalse(assertThrows(InputException.class, () -> Broker.open("mqtt://ada:secret@localhost")).getMessage()
                .contains("secret"));
        Stream.of("localhost", "http://localhost", "mqtt://", "mqtt://localhost:99999", "mqtt://localhost/a")
                .forEach(url -> assertRefused("must be mqtt://HOST", () -> Broker.open(url)));
        assertRefused("does not use TLS", () -> withTls("mqtt://localhost", folder, null, null));
        assertEquals("mqtts://localhost:8883", Broker.open("ssl://localhost").toString());
    }

    @Test
    void anAgentSensesWhileTheBrokerIsAwayAndCatchesUp() throws Exception {
        String lines = "X;Y;Value\r\n5;5;0,5\n# a comment\n6;5;NA\n7;x;1\n60;5;1\n1;2;3;4\n30;5;1.5\n30;30;-1\n30;31;-";
        List<List<Reading>> good = List.of(Stream.of(new double[] {5, 5, 0.5}, new double[] {30, 5, 1.5},
                new double[] {30, 30, -1}).map(r -> new Reading(Arrays.copyOf(r, 2), r[2], 0, -1, "test")).toList());
        try (Mosquitto server = new Mosquitto(folder, 0); StateFolder state = new StateFolder(folder.resolve("a"))) {
            assertRefused("Another agent is running", () -> new StateFolder(folder.resolve("a")).close());
            server.close();
            CountDownLatch stored = new CountDownLatch(1);
            Feed feed = new StreamFeed(context.deployment(),
                    new ByteArrayInputStream(lines.getBytes(StandardCharsets.UTF_8)), "a", progress);
            CompletableFuture<Void> agent = CompletableFuture.runAsync(() -> new AgentRun(context,
                    LiveAgent.start(context, "a", state), new Intake(feed, 0, safe -> Optional.of(stored)
                    .filter(s -> safe.readings() == 4)
                                    .ifPresent(CountDownLatch::countDown)), new AgentRun.Options(true, 60_000, null, 0))
                    .run(Broker.open(server.url()), () -> false));
            assertTrue(stored.await(1, TimeUnit.MINUTES));
            server.start();
            agent.get(1, TimeUnit.MINUTES);
            try (Watch watch = new Watch(context, Broker.open(server.url()), false, () -> false)) {
                assertTrue(watch.gather(false, 60_000));
                assertSameMap(context.deployment(), simulate(context.deployment(), good, "ass"), watch.watcher().map()
                .fused(), "");
            }
        }
        assertEquals(List.of("line 4: Value is missing.", "line 5: Y is not a number to compute with.",

                "line 7 has 4 fields, but the header has 3.", "line 10: " + CutLine.REASON + "."), warnings.stream()
                .filter(w -> w.contains("skipped"))
                        .map(w -> w.replaceAll("Standard input, | The line is skipped.", "")).toList());
    }

    private LiveAgent runAndLeave(TeamContext team, Broker broker, String name, Feed feed, long patience) {
        try (StateFolder state = new StateFolder(folder.resolve(name))) {
            LiveAgent agent = LiveAgent.start(team, name, state);
            new AgentRun(team, agent, new Intake(feed, 0, safe -> { }), new AgentRun.Options(true, patience, null, 0))
                    .run(broker, () -> false);
            return agent;
        }
    }

    private Feed lines(TeamContext team, String text) {
        return new StreamFeed(team.deployment(), new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "a",
                progress);
    }

    @Test
    void aLateWatcherGetsMoreSummariesThanTheBrokersQueueHolds() {
        TeamContext team = TeamContext.of(deploy(study -> study.setAreas(Studies.grid(20, 20))), TOPICS, progress);
        String everyArea = team.deployment().areas().partition().areas().stream().map(box -> box.centre()[0] + ","
                + box.centre()[1] + ",0\n")
                .collect(Collectors.joining("", "x,y,value\n", ""));
        try (Mosquitto server = new Mosquitto(folder, 0, "allow_anonymous true", "max_queued_messages 50")) {
            runAndLeave(team, Broker.open(server.url()), "a", lines(team, everyArea), 60_000);
            try (Watch watch = new Watch(team, Broker.open(server.url()), false, () -> false)) {
                assertTrue(watch.gather(false, 60_000));
                assertEquals(400, watch.watcher().collector().readings());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"max_packet_size 3000", "message_size_limit 3000"})
    void summariesPassABrokersLimitInPieces(String limit) {
        String readings = "x,y,value\n5,5,1\n30,5,2\n";
        try (Mosquitto server = new Mosquitto(folder, 0, "allow_anonymous true", limit)) {
            Broker broker = Broker.open(server.url());
            TeamContext split = TeamContext.of(deploy(1, MessageFormat.EXACT, 8), TOPICS, progress);
            runAndLeave(split, broker, "a", lines(split, readings), 60_000);
            try (Watch watch = new Watch(split, broker, false, () -> false)) {
                assertTrue(watch.gather(false, 60_000));
                assertEquals(2, watch.watcher().collector().readings());
            }
            }
    }

    @Test
    void leavingOutlastsConnectionsThatDropInTheMiddleOfIt() throws IOException {
        try (Mosquitto server = new Mosquitto(folder, 0); Relay relay = new Relay(server.port(), 2)) {
            runAndLeave(context, Broker.open(relay.url()), "a", lines(context, "x,y,value\n5,5,1\n30,5,2\n30,30,3\n"),
                    60_000);
            assertEquals(2, relay.cuts.get());
            try (Watch watch = new Watch(context, Broker.open(server.url()), false, () -> false)) {
                assertTrue(watch.gather(false, 60_000));
                assertEquals(3, watch.watcher().collector().readings());
                assertEquals(List.of(), watch.watcher().dead());
            }
        }
    }

    @Test
    void leavingGivesUpOnABrokerThatIsAwayAndLosesNothing() {
        Mosquitto server = new Mosquitto(folder, 0);
        server.close();
        Broker away = Broker.open(server.url());
        assertTrue(assertThrows(OutputException.class, () -> runAndLeave(context, away, "a", lines(context,
                "x,y,value\n5,5,1\n"), 100))
                .getMessage().contains("within 0.1 s"));
        try (StateFolder state = new StateFolder(folder.resolve("a"))) {
            assertEquals(1, LiveAgent.start(context, "a", state).stored().readings());
        }
    }

    @Test
    void aConnectionThatIsClosedDuringAndBeforeAPublishFailsQuietly() throws Exception {
        Client.Publication message = new Client.Publication("fieldfuse/1/test/x", new byte[1], false);
        try (Mosquitto server = new Mosquitto(folder, 0)) {
            for (int round = 0; round < 10; round++) {
                Session session = new Session(Broker.open(server.url()), new Watcher(context, false), 1,
                (topic, payload) -> { });
                CompletableFuture<Void> closing = CompletableFuture.runAsync(session::close);
                while (!closing.isDone()) {
                    session.publish(message);
                    session.listenTo(List.of(message.topic()));
                }
                closing.get();
                assertFalse(session.publishSurely(List.of(message)));
            }
        }
    }
}
