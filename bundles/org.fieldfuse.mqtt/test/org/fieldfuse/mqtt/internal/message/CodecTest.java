package org.fieldfuse.mqtt.internal.message;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.model.MessageFormat;
import org.fieldfuse.mqtt.internal.TeamCase;
import org.fieldfuse.mqtt.internal.live.StateFolder;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.learning.Likelihood;
import org.fieldfuse.solver.internal.learning.TeamLearning;
import org.fieldfuse.solver.internal.protocol.AgentStatus;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.BlockSet;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.protocol.Message;
import org.fieldfuse.solver.internal.protocol.SummaryId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.ColumnSummary;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.LossStatistics;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.study.internal.live.Deployment;
import org.fieldfuse.study.internal.live.LearningTeam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The message format. */
class CodecTest extends TeamCase {
    private static final ColumnSummary COLUMNS = new ColumnSummary(new int[] {5}, new double[][] {{2, 1, 0, 1}},
            new double[][] {{9, 2}, {2, 7}});

    private final Deployment deployment = deploy(1);
    private final SummaryPacket packet = packet();
    private final SummaryId label = packet.id();
    private final List<Message> messages = new ArrayList<>(List.of(
            new TeamMessage.Status(1, 2, new AgentStatus(3, 40, true, label, List.of(label), List.of(1, 2),
                    List.of(new AgentStatus.Copy(9, label))),
                    new TeamMessage.Condition(7.5, true, 2, List.of(3.0, 4.0), 11, 13, 12)),
            new TeamMessage.Gone(1, true), new Message.Delivery(4, true, packet), new Message.Receipt(4),
            new Message.Retrieve(2), new Message.Fetch(packet.blocks().list(), List.of(label)), new Message.Share(2,
                    packet),
            new TeamMessage.Report(List.of(new TeamMessage.ReportedEvent("hand-over", 1, 9, 300))),
            new TeamMessage.Member(9, "nine", -3, 40, TeamMessage.Stage.FINISHED), new TeamMessage.Recall(1, 3),
            new TeamMessage.Catalogue(12, List.of(label))));
    private Codec codec = new Codec(deployment);

    private void speak(MessageFormat format) {
        codec = new Codec(deploy(1, format));
        messages.add(Pieces.of(encode(messages.get(0)), 8, 16));
        messages.add(new TeamMessage.LearningReport(3, true, new TeamLearning.Moments(40, 40, 1, 2),
                new TeamMessage.Numbered<>(7, new TeamLearning.Question(1, 0.5, new double[] {1, 2}, true)),
                new TeamMessage.Numbered<>(7, new Likelihood.Value(9, 8, new double[] {1, 2},
                        new double[][] {{2, 1}, {1, 2}})),
                new TeamMessage.Promise(5, new LearningTeam.Agreement("matern32(variance=1,scale=2:2)", 0.1, "3",
                        List.of(2, 3), 0, 0), false)));
    }

    private Envelope decode(byte[] message) {
        return codec.decode(message, known -> null);
    }

    private SummaryPacket packet() {
        SupportSet support = deployment.fuser().supports().get(1);
        Matrix psi = Matrix.ofColumns(engine.backend(), 4, 4,
                (j, column) -> Arrays.setAll(column, i -> i == j ? 3 + j : 0.25 * (i + j)));
        return new SummaryPacket(1, new LocalSummary(support, new double[] {1, -2, 3, 0.5}, psi),
                new LossStatistics(new long[] {1, 0, 2, 0}, 0.5, 0.25, 3), BlockSet.of(new BlockId(5, 0), new BlockId(6,
                2)));
    }

    private byte[] encode(Message message) {
        return codec.encode(new Envelope(5, "Zoë #/+", message));
    }

    private String refusal(byte[] message) {
        return assertThrows(InvalidMessageException.class, () -> decode(message)).getMessage();
    }

    /** Released agents left these bytes on brokers, so every later release must read them. */
    @ParameterizedTest
    @ValueSource(strings = {"1", "2-exact", "2-compact", "3", "3-sealed", "4", "4-sealed"})
    void whatAgentsOfEachVersionLeftOnABrokerOpens(String fixture) throws IOException {
        Codec reader = fixture.endsWith("sealed") ? codec
                : new Codec(deploy(study -> study.getLive().setMissionKey(null)));
        try (InputStream in = getClass().getResourceAsStream("/messages-version-" + fixture + ".txt")) {
            List<Envelope> left = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines()
                    .map(line -> reader.open("topic", HexFormat.of().parseHex(line), known -> null))
                    .filter(envelope -> !(envelope.message() instanceof TeamMessage.Skipped)).toList();
            assertEquals(((TeamMessage.Status) messages.get(0)).agentStatus(),
                    ((TeamMessage.Status) left.get(0).message()).agentStatus());
            assertEquals(new Envelope(5, "Zoë #/+", messages.get(1), fixture.charAt(0) >= '3'), left.get(1));
            assertArrayEquals(packet.summary().nu(), ((Message.Share) left.get(2).message()).packet().summary().nu(),
                    0.01);
            if (fixture.startsWith("4")) {
                ColumnSummary columns = ((Message.Share) left.get(3).message()).packet().content().columns();
                assertArrayEquals(COLUMNS.keys(), columns.keys());
                assertArrayEquals(COLUMNS.gram()[1], columns.gram()[1], 0.01);
            }
        }
    }

    @Test
    void everyMessageComesThroughItsSealAndNoChangeOfItDoes() {
        speak(MessageFormat.EXACT);
        for (Message content : messages) {
            byte[] sealed = codec.seal("topic", encode(content));
            assertEquals(codec.sealedLength(encode(content)), sealed.length);
            assertArrayEquals(encode(content), codec.encode(codec.open("topic", sealed, known -> null)));
            for (int i = 0; i < sealed.length; i++) {
                byte[] changed = sealed.clone();
                changed[i] ^= 1 << i % 8;
                Stream.of(changed, Arrays.copyOf(sealed, i)).forEach(message -> assertThrows(
                        InvalidMessageException.class, () -> codec.open("topic", message, known -> null)));
            }
        }
    }

    @Test
    void aSummaryArrivesBitForBit() {
        SummaryPacket arrived = ((Message.Share) decode(encode(new Message.Share(1, packet))).message())
                .packet();
        assertArrayEquals(packet.summary().psi().data(), arrived.summary().psi().data());
        assertArrayEquals(packet.summary().nu(), arrived.summary().nu());
        assertEquals(label, arrived.id());
    }

    @ParameterizedTest
    @EnumSource
    void everyChangedOrMissingByteIsRefused(MessageFormat format) {
        speak(format);
        for (Message content : messages) {
            byte[] message = encode(content);
            for (int i = 0; i < message.length; i++) {
                refusal(Arrays.copyOf(message, i));
                byte[] changed = message.clone();
                changed[i] ^= 1 << i % 8;
                refusal(changed);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void garbageUnderASoundChecksumIsReadOrRefusedAndNeverWorse(MessageFormat format) {
        speak(format);
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 20_000; round++) {
            byte[] message = encode(messages.get(round % messages.size()));
            message[random.nextInt(message.length)] = (byte) random.nextInt();
            BinaryWriter resealed = new BinaryWriter();
            IntStream.range(0, message.length - Integer.BYTES).forEach(i -> resealed.int8(message[i]));
            try {
                assertTrue(Envelope.isName(decode(resealed.finish()).name()));
            } catch (InvalidMessageException e) {
                refused++;
            }
        }
        assertTrue(refused > 5000 && refused < 19_000, refused + " refused");
    }

    @Test
    void whatCannotBeASummaryIsRefusedWithTheReason() {
        packet.summary().nu()[1] = Double.NaN;
        assertEquals("a number is not finite", refusal(encode(new Message.Share(1, packet))));
        packet.summary().nu()[1] = 0;
        packet.summary().psi().data()[0] = -1;
        assertEquals("its summary is not positive semi-definite", refusal(encode(new Message.Share(1, packet))));
        assertEquals("an area is out of range", refusal(encode(new Message.Retrieve(4))));
        assertEquals("it is larger than the limit", assertThrows(InvalidMessageException.class,
                () -> codec.open("topic", new byte[17 << 20], known -> null)).getMessage());
        byte[] later = encode(messages.get(1));
        later[4] = 5;
        assertEquals("it has another version of the format", refusal(later));
    }

    @Test
    void namesCannotAlterTopicsOrPaths() {
        Stream.of("a/b", "#", "+", "", "a b", "$SYS").forEach(team -> assertRefused("team's name",
                () -> new Topics(team)));
        Stream.of("", "a\nb", "x".repeat(65)).forEach(name -> assertRefused("agent's name",
                () -> Envelope.requireName(name)));
        assertEquals(1, StateFolder.defaultFor("../../etc/x").getNameCount());
    }
}
