package org.fieldfuse.mqtt.internal.state;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.mqtt.internal.TeamCase;
import org.fieldfuse.mqtt.internal.live.Feed;
import org.fieldfuse.mqtt.internal.live.FileFeed;
import org.fieldfuse.mqtt.internal.live.StreamFeed;
import org.fieldfuse.mqtt.internal.message.BinaryReader;
import org.fieldfuse.mqtt.internal.message.BinaryWriter;
import org.fieldfuse.study.internal.live.Deployment;
import org.junit.jupiter.api.Test;

/** Which readings of an input are new. */
class RepeatFilterTest extends TeamCase {
    private InputHistory history = new InputHistory();
    private int changes;

    private static List<Reading> readings(int from, int to) {
        return IntStream.range(from, to).mapToObj(i -> reading(i, Reading.UNNUMBERED)).toList();
    }

    private static List<Reading> numbered(int from, int to, int firstNumber) {
        return IntStream.range(from, to).mapToObj(i -> reading(i, firstNumber + i - from)).toList();
    }

    private static Reading reading(double value, long number) {
        return new Reading(new double[] {1, 2}, value, 0, number, "line");
    }

    private static List<Reading> join(List<Reading> first, List<Reading> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** Starts an agent on an input, and counts what it takes. Its history goes through a file. */
    private int taken(List<Reading> input) {
        RepeatFilter filter = new RepeatFilter(history, progress);
        int count = input.stream().mapToInt(reading -> filter.admit(reading, () -> changes++).size()).sum()
                + filter.finish().size();
        BinaryWriter out = new BinaryWriter();
        history.write(out, true);
        history = new InputHistory(1024);
        history.read(new BinaryReader(out.finish()));
        return count;
    }

    private int taken(Feed feed) {
        List<Reading> all = new ArrayList<>();
        while (!feed.hasEnded()) {
            Optional.ofNullable(feed.poll()).ifPresent(all::add);
        }
        return taken(all);
    }

    @Test
    void aSensorThatStartsItsNumbersAgainLosesNothingAndALogOfBothRunsAddsNothing() {
        List<Reading> log = join(numbered(0, 300, 1), numbered(300, 500, 1));
        assertEquals(500, taken(log));
        assertTrue(warnings.size() == 1 && warnings.get(0).contains("seq goes back from 300 to 1"), warnings::toString);
        assertEquals(200, history.lastSequence());
        assertEquals(0, taken(log));
        assertEquals(10, taken(numbered(490, 510, 191)));
        assertEquals(5, taken(numbered(600, 605, 1)));
    }

    @Test
    void inputsThatOverlapInAnyWayCountEachReadingOnce() {
        assertEquals(100, taken(readings(100, 200)));
        assertEquals(0, taken(readings(100, 200)));
        assertEquals(0, taken(readings(120, 121)));
        assertEquals(50, taken(readings(150, 250)));
        assertEquals(9, taken(readings(249, 259)));
        assertEquals(100 + 41, taken(readings(0, 300)));
        assertEquals(0, changes);
    }

    @Test
    void anInputThatOnlyStartsAlikeIsNew() {
        List<Reading> dock = Collections.nCopies(5, reading(-1, Reading.UNNUMBERED));
        assertEquals(200, taken(readings(0, 200)));
        assertEquals(51, taken(join(readings(0, 1), readings(300, 350))));
        assertEquals(105, taken(join(dock, readings(400, 500))));
        assertEquals(25, taken(join(dock, readings(500, 520))));
        assertEquals(0, changes);
    }

    @Test
    void aSensorWithFewValuesIsNotMistakenForItsPast() {
        Random random = new Random(1);
        Supplier<List<Reading>> run = () -> Stream.generate(() -> reading(random.nextInt(4), Reading.UNNUMBERED))
                .limit(100).toList();
        List<Reading> first = run.get();
        assertEquals(100, taken(first));
        IntStream.range(0, 8).forEach(start -> assertEquals(100, taken(run.get())));
        assertEquals(0, taken(first));
    }

    @Test
    void aChangeInTheMiddleIsToldAndALastLineThatWasCutIsNot() {
        assertEquals(101, taken(join(readings(0, 100), List.of(reading(10.5, Reading.UNNUMBERED)))));
        assertEquals(9, taken(readings(0, 110)));
        assertEquals(0, changes);
        assertEquals(1, taken(join(join(readings(0, 50), readings(999, 1000)), readings(51, 100))));
        assertEquals(1, changes);
    }

    @Test
    void aLogTooLongToRememberIsTakenUpWhereItWasLeft() {
        history = new InputHistory(1024);
        assertEquals(5000, taken(readings(0, 5000)));
        assertEquals(10, taken(readings(0, 5010)));
        assertEquals(100, taken(join(readings(0, 1), readings(6000, 6099))));
    }

    @Test
    void filesAndStreamsAreReadWithTheirNumbersAndWithoutALineThatWasCut() throws IOException {
        Deployment deployment = deploy(1);
        Path file = folder.resolve("log.csv");
        Files.writeString(file, "seq,x,y,value\n1,5,5,0.125\n2,5,5,0.125\n3,5,5,0");
        assertEquals(2, taken(new FileFeed(deployment, file, "a")));
        assertTrue(warnings.size() == 1 && warnings.get(0).contains("line 4: it has no line end"), warnings::toString);
        Files.writeString(file, "seq,x,y,value\n2,5,5,0.125\n3,5,5,0.125\n4,5,5,0.125");
        assertEquals(2, taken(new FileFeed(deployment, file, "a")));
        byte[] lines = "x;y;seq;value\n5;5;4;0,125\n5;5;5;0,125\n5;5;6;0,12".getBytes(StandardCharsets.UTF_8);
        assertEquals(1, taken(new StreamFeed(deployment, new ByteArrayInputStream(lines), "a", progress)));
        assertEquals(5, history.lastSequence());
    }
}
