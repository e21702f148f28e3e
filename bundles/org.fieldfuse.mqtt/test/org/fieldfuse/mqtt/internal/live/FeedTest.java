package org.fieldfuse.mqtt.internal.live;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.mqtt.internal.TeamCase;
import org.fieldfuse.mqtt.internal.state.Reading;
import org.fieldfuse.study.internal.live.Deployment;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which rows of a file or a stream an agent is offered. */
class FeedTest extends TeamCase {
    private static final String SHARED = "x,y,robot,value\n1,1,ada,1\n2,2,bo,2\n3,3,ada,3\n4,4,bo,4\n";

    private Deployment deployment;

    @BeforeEach
    void deployInTheFolder() {
        deployment = deploy(1);
    }

    private static List<Double> values(Feed feed) {
        List<Double> values = new ArrayList<>();
        while (!feed.hasEnded()) {
            Optional.ofNullable(feed.poll()).map(Reading::value).ifPresent(values::add);
        }
        return values;
    }

    private FileFeed file(Deployment team, String text, String agent) throws IOException {
        Path file = Files.writeString(folder.resolve("log.csv"), text);
        return new FileFeed(team, Files.setLastModifiedTime(file, FileTime.fromMillis(0)), agent);
    }

    private void assertOffered(List<Double> expected, Deployment team, String text, String agent) throws IOException {
        assertEquals(expected, values(file(team, text, agent)));
        assertEquals(expected, values(new StreamFeed(team, new ByteArrayInputStream(text.getBytes(
                StandardCharsets.UTF_8)), agent, progress)));
    }

    @Test
    void ofASharedLogAnAgentTakesItsOwnRows() throws IOException {
        assertOffered(List.of(1.0, 3.0), deployment, SHARED, "ada");
        assertOffered(List.of(2.0, 4.0), deployment, SHARED, "Bo");
        assertOffered(List.of(2.0, 4.0), deploy(study -> {
            study.setData(Studies.files(study));
            Studies.files(study).setAgentColumn("crew");
        }), SHARED.replace("robot", "crew"), "bo");
    }

    @Test
    void aColumnThatIsNotPlainlyOfAgentsTakesNoRowAway() throws IOException {
        assertOffered(List.of(1.0, 2.0, 3.0, 4.0), deployment, SHARED, "gateway");
        assertOffered(List.of(1.0, 2.0, 3.0, 4.0), deployment, SHARED.replace("robot", "zone"), "ada");
    }

    @Test
    void rowsOutsideAreOfferedUnlessTheStateHasNeverHadThem() throws IOException {
        String text = "x,y,value\n1,1,1\n60,1,2\n2,1,3\n";
        assertOffered(List.of(1.0, 2.0, 3.0), deployment, text, "a");
        FileFeed feed = file(deployment, text, "a");
        feed.skipOutside();
        assertEquals(List.of(1.0, 3.0), values(feed));
    }

    @ParameterizedTest
    @CsvSource({"12.25,12.5,3", "12,13,3", "12.25,1,2", "12.25,12.,2"})
    void theLastLineOfAFinishedFileIsTakenUnlessItIsPlainlyCut(String first, String last, int taken)
            throws IOException {
        assertEquals(taken, values(file(deployment, "x,y,value\n1,1," + first + "\n2,1,11.125\n3,1," + last, "a"))
                .size());
    }
}
