package org.fieldfuse.mqtt.internal.message;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.mqtt.internal.TeamCase;
import org.fieldfuse.mqtt.internal.live.StateFolder;
import org.fieldfuse.solver.internal.algebra.Matrix;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.SummaryPacket;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.LossStatistics;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.study.internal.design.Deployment;
import org.junit.jupiter.api.Test;

/** The message format. */
class CodecTest extends TeamCase {
    private final Deployment deployment = deploy(1);
    private final Codec codec = new Codec(deployment);
    private final SummaryPacket packet = packet();
    private final SummaryId label = SummaryId.of(packet);
    private final List<TeamMessage> messages = List.of(
            new TeamMessage.Status(1, 2, new AgentStatus(3, 40, true, label, List.of(label), List.of(1, 2),
                    List.of(new AgentStatus.Copy(9, label)))),
            new TeamMessage.Gone(1, true), new TeamMessage.Delivery(4, true, packet), new TeamMessage.Receipt(4),
            new TeamMessage.Retrieve(2), new TeamMessage.Fetch(packet.blocks()), new TeamMessage.Share(2, packet),
            new TeamMessage.Report(List.of(new TeamMessage.ReportedEvent("hand-over", 1, 9, 300))));

    private SummaryPacket packet() {
        SupportSet support = deployment.fuser().supports().get(1);
        Matrix psi = Matrix.ofColumns(engine.backend(), 4, 4,
                (j, column) -> Arrays.setAll(column, i -> i == j ? 3 + j : 0.25 * (i + j)));
        return new SummaryPacket(1, new LocalSummary(support, new double[] {1, -2, 3, 0.5}, psi),
                new LossStatistics(new long[] {1, 0, 2, 0}, 0.5, 0.25, 3), List.of(new BlockId(5, 0), new BlockId(6,
                2)));
    }

    private byte[] encode(TeamMessage message) {
        return codec.encode(new Envelope(5, "Zoë #/+", message));
    }

    private String refusal(byte[] message) {
        return assertThrows(InvalidMessageException.class, () -> codec.decode(message)).getMessage();
    }

    /** Released agents send these bytes, so every later release must read them, and write the same. */
    @Test
    void version1StaysAsItWasReleased() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/messages-version-1.txt")) {
            List<String> released = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
            assertEquals(released, messages.stream().map(this::encode).map(HexFormat.of()::formatHex).toList());
            released.stream().map(HexFormat.of()::parseHex)
                    .forEach(message -> assertArrayEquals(message, codec.encode(codec.decode(message))));
        }
        assertEquals(List.of("status/5", "gone/5", "inbox/6", "events/5"), messages.stream()
                .map(message -> TOPICS.of(message, 5, 6).replace("fieldfuse/1/test/", "")).distinct().toList());
    }

    @Test
    void aSummaryArrivesBitForBit() {
        SummaryPacket arrived = ((TeamMessage.Share) codec.decode(encode(new TeamMessage.Share(1, packet))).message())
                .packet();
        assertArrayEquals(packet.summary().psi().data(), arrived.summary().psi().data());
        assertArrayEquals(packet.summary().nu(), arrived.summary().nu());
        assertEquals(label, SummaryId.of(arrived));
    }

    @Test
    void everyChangedOrMissingByteIsRefused() {
        for (TeamMessage content : messages) {
            byte[] message = encode(content);
            for (int i = 0; i < message.length; i++) {
                refusal(Arrays.copyOf(message, i));
                byte[] changed = message.clone();
                changed[i] ^= 1 << i % 8;
                refusal(changed);
            }
        }
    }

    @Test
    void garbageUnderASoundChecksumIsReadOrRefusedAndNeverWorse() {
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 20_000; round++) {
            byte[] message = encode(messages.get(round % messages.size()));
            message[random.nextInt(message.length)] = (byte) random.nextInt();
            BinaryWriter resealed = new BinaryWriter();
            IntStream.range(0, message.length - Integer.BYTES).forEach(i -> resealed.int8(message[i]));
            try {
                assertTrue(Envelope.isName(codec.decode(resealed.seal()).name()));
            } catch (InvalidMessageException e) {
                refused++;
            }
        }
        assertTrue(refused > 5000 && refused < 19_000, refused + " refused");
    }

    @Test
    void whatCannotBeASummaryIsRefusedWithTheReason() {
        packet.summary().nu()[1] = Double.NaN;
        assertEquals("a number is not finite", refusal(encode(new TeamMessage.Share(1, packet))));
        packet.summary().nu()[1] = 0;
        packet.summary().psi().data()[0] = -1;
        assertEquals("its summary is not positive semi-definite", refusal(encode(new TeamMessage.Share(1, packet))));
        assertEquals("an area is out of range", refusal(encode(new TeamMessage.Retrieve(4))));
        assertEquals("it is larger than the limit", refusal(new byte[17 << 20]));
        byte[] later = encode(messages.get(1));
        later[4]++;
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
