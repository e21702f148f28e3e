package org.fieldfuse.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.mqtt.internal.broker.Mosquitto;
import org.fieldfuse.mqtt.internal.message.Topics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Deploying, agents and watchers, on a real Mosquitto. */
class TeamCommandsTest extends CommandCase {
    private static final String DEPLOY = "deploy --value v --extent x=0:20,y=0:10 --areas 2x1 --support 25" + GIVEN;

    private Mosquitto server;

    @BeforeEach
    void startBroker() {
        assumeTrue(Mosquitto.program().isPresent(), "Mosquitto is not installed");
        server = new Mosquitto(folder, 0);
    }

    @AfterEach
    void stopBroker() {
        Optional.ofNullable(server).ifPresent(Mosquitto::close);
    }

    private String agent(String study, String id, String readings) {
        return "agent @" + study + " --id " + id + " --state @" + id + " --readings @" + readings + " --leave --broker "
                + server.url();
    }

    private String watch(String study) {
        return "watch @" + study + " --once --grid 4x2 --out @map.csv --broker " + server.url();
    }

    private String permissions(Path file) {
        return assertDoesNotThrow(() -> PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    }

    @Test
    void theKeyIsInTheTeamsFileAloneWhichLikeAStateOnlyItsOwnerMayRead() throws IOException {
        succeed("new @train.csv --areas 2x1 --support 9 --out @s.fieldfuse" + GIVEN);
        Files.createDirectory(folder.resolve("a"));
        Files.writeString(folder.resolve("t.fieldfuse"), "");
        StringBuilder said = new StringBuilder();
        for (String line : List.of("deploy @s.fieldfuse --out @t.fieldfuse", agent("t.fieldfuse", "a", "train.csv"),
                watch("t.fieldfuse"), "check @t.fieldfuse", "run @t.fieldfuse --out @results")) {
            succeed(line + " --verbose");
            said.append(out).append(err);
        }
        Path team = folder.resolve("t.fieldfuse");
        String key = LocatedStudy.load(team).study().getLive().getMissionKey();
        assertFalse(said.toString().contains(key));
        assertEquals("rwx------", permissions(folder.resolve("a")));
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertEquals(file.equals(team), Files.readString(file, StandardCharsets.ISO_8859_1).contains(key));
                if (file.equals(team) || file.startsWith(folder.resolve("a"))) {
                    assertEquals("rw-------", permissions(file), file::toString);
                }
            }
        }
    }

    @Test
    void twoMissionsOfOneDesignNeverMix() throws IOException {
        succeed(DEPLOY + " --out @one.fieldfuse");
        succeed(DEPLOY + " --out @two.fieldfuse");
        succeed(agent("one.fieldfuse", "a", "train.csv"));
        assertRefused(agent("two.fieldfuse", "a", "test.csv"), "belongs to the mission");
        succeed(agent("two.fieldfuse", "b", "test.csv"));
        succeed(watch("two.fieldfuse"));
        assertTrue(err.contains("1 agent, 80 readings."), err);
        String map = Files.readString(folder.resolve("map.csv"));
        String first = Topics.of(LocatedStudy.load(folder.resolve("one.fieldfuse")).study(), null).team();
        assertRefused(watch("two.fieldfuse") + " --partial --team " + first, "has no agent", "had to be dropped");
        assertRefused(watch("two.fieldfuse") + " --team typo", "'typo' has no agent");
        assertEquals(map, Files.readString(folder.resolve("map.csv")));
    }

    @Test
    void aBrokerThatHasForgottenAnAgentGivesAMapOnlyOnRequest() {
        succeed(DEPLOY + " --out @t.fieldfuse");
        succeed(agent("t.fieldfuse", "ada", "train.csv"));
        succeed(agent("t.fieldfuse", "bo", "test.csv"));
        server.close();
        server.start();
        succeed(agent("t.fieldfuse", "bo", "test.csv"));
        assertEquals(1, run(watch("t.fieldfuse")));
        assertTrue(err.contains("lacks 80 readings. The broker has forgotten 'ada'"), err);
        assertFalse(Files.exists(folder.resolve("map.csv")));
        succeed(watch("t.fieldfuse") + " --partial");
        assertTrue(err.contains("(missing: ada), 80 readings and 80 lacking"), err);
    }

    @Test
    void readingsOutsideAreKeptAsATableAndCountedAndTargetsThereAreEmpty() throws IOException {
        succeed(DEPLOY.replace("x=0:20", "x=0:10") + " --out @t.fieldfuse");
        succeed(agent("t.fieldfuse", "a", "train.csv"));
        succeed(agent("t.fieldfuse", "a", "train.csv"));
        assertTrue(out.endsWith("stored 80\n"), out);
        double[] outside = Arrays.stream(column("train.csv", "x")).filter(x -> x > 10).toArray();
        assertArrayEquals(outside, column("a/outside.csv", "x"));
        succeed(watch("t.fieldfuse") + " --extent x=0:20");
        assertTrue(err.contains(outside.length + " more outside the extent") && err.contains("4 targets outside"), err);
        assertEquals(4, Files.readAllLines(folder.resolve("map.csv")).stream().filter(row -> row.endsWith(",,,"))
                .count());
    }

    @Test
    void aStateOutlastsItsStudysDeploymentAndWhateverIsLearnedLater() throws IOException {
        succeed("new @train.csv --covariance matern32 --mean constant --out @s.fieldfuse");
        succeed(agent("s.fieldfuse", "a", "test.csv"));
        succeed(agent("s.fieldfuse", "b", "train.csv"));
        succeed("deploy @s.fieldfuse --out @t.fieldfuse");
        succeed(agent("t.fieldfuse", "a", "test.csv"));
        assertTrue(out.endsWith("stored 80\n"), out);
        succeed(agent("t.fieldfuse", "b", "train.csv"));
        succeed(watch("t.fieldfuse"));
        assertTrue(err.contains("2 agents, 160 readings."), err);

        succeed(agent("s.fieldfuse", "c", "test.csv") + " --team other");
        Files.delete(folder.resolve("train.csv"));
        succeed(agent("s.fieldfuse", "c", "test.csv") + " --team other");
        succeed(watch("c/study.fieldfuse") + " --team other");
        assertTrue(err.contains("1 agent, 80 readings."), err);
        succeed(DEPLOY + " --out @else.fieldfuse");
        assertRefused(agent("else.fieldfuse", "c", "test.csv"), "differs from this one", "study.fieldfuse");
    }

    @Test
    void onlyKeepDeletesIntervals() {
        String deploy = "deploy --value v --extent x=0:9,time=0:5 --noise 0.1 --mean 0 --force --out @t.fieldfuse "
                + "--covariance matern32(variance=1,scale=5:5)";
        succeed(deploy);
        assertTrue(err.contains("Older ones are archived"), err);
        succeed(deploy + " --keep 3");
        assertTrue(err.contains("Older ones are deleted"), err);
        assertRefused(deploy + " --messages version-1", "[EXACT, COMPACT]");
    }
}
