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
import org.fieldfuse.solver.internal.protocol.Parcel;
import org.fieldfuse.solver.internal.summary.Footprint;
import org.fieldfuse.solver.internal.summary.LocalSummary;
import org.fieldfuse.solver.internal.summary.SupportSet;
import org.fieldfuse.study.internal.design.Deployment;
import org.junit.jupiter.api.Test;

/** The message format. */
class CodecTest extends TeamCase {
    private final Deployment deployment = deploy(1);
    private final Codec codec = new Codec(deployment);
    private final Parcel parcel = parcel();
    private final Label label = Label.of(parcel);
    private final List<Letter> letters = List.of(
            new Letter.Status(1, 2, new Standing(3, 40, true, label, List.of(label), List.of(1, 2),
                    List.of(new Standing.Copy(9, label)))),
            new Letter.Gone(1, true), new Letter.Delivery(4, true, parcel), new Letter.Receipt(4),
            new Letter.Retrieve(2), new Letter.Fetch(parcel.blocks()), new Letter.Share(2, parcel),
            new Letter.Report(List.of(new Letter.Deed("hand-over", 1, 9, 300))));

    private Parcel parcel() {
        SupportSet support = deployment.fuser().supports().get(1);
        Matrix psi = Matrix.ofColumns(engine.backend(), 4, 4,
                (j, column) -> Arrays.setAll(column, i -> i == j ? 3 + j : 0.25 * (i + j)));
        return new Parcel(1, new LocalSummary(support, new double[] {1, -2, 3, 0.5}, psi),
                new Footprint(new long[] {1, 0, 2, 0}, 0.5, 0.25, 3), List.of(new BlockId(5, 0), new BlockId(6, 2)));
    }

    private byte[] encode(Letter letter) {
        return codec.encode(new Envelope(5, "Zoë #/+", letter));
    }

    private String refusal(byte[] message) {
        return assertThrows(Refusal.class, () -> codec.decode(message)).getMessage();
    }

    /** Released agents send these bytes, so every later release must read them, and write the same. */
    @Test
    void version1StaysAsItWasReleased() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/messages-version-1.txt")) {
            List<String> released = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
            assertEquals(released, letters.stream().map(this::encode).map(HexFormat.of()::formatHex).toList());
            released.stream().map(HexFormat.of()::parseHex)
                    .forEach(message -> assertArrayEquals(message, codec.encode(codec.decode(message))));
        }
        assertEquals(List.of("status/5", "gone/5", "inbox/6", "events/5"), letters.stream()
                .map(letter -> TOPICS.of(letter, 5, 6).replace("fieldfuse/1/test/", "")).distinct().toList());
    }

    @Test
    void aSummaryArrivesBitForBit() {
        Parcel arrived = ((Letter.Share) codec.decode(encode(new Letter.Share(1, parcel))).letter()).parcel();
        assertArrayEquals(parcel.summary().psi().data(), arrived.summary().psi().data());
        assertArrayEquals(parcel.summary().nu(), arrived.summary().nu());
        assertEquals(label, Label.of(arrived));
    }

    @Test
    void everyChangedOrMissingByteIsRefused() {
        for (Letter letter : letters) {
            byte[] message = encode(letter);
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
            byte[] message = encode(letters.get(round % letters.size()));
            message[random.nextInt(message.length)] = (byte) random.nextInt();
            Packer resealed = new Packer();
            IntStream.range(0, message.length - Integer.BYTES).forEach(i -> resealed.int8(message[i]));
            try {
                assertTrue(Envelope.isName(codec.decode(resealed.seal()).name()));
            } catch (Refusal e) {
                refused++;
            }
        }
        assertTrue(refused > 5000 && refused < 19_000, refused + " refused");
    }

    @Test
    void whatCannotBeASummaryIsRefusedWithTheReason() {
        parcel.summary().nu()[1] = Double.NaN;
        assertEquals("a number is not finite", refusal(encode(new Letter.Share(1, parcel))));
        parcel.summary().nu()[1] = 0;
        parcel.summary().psi().data()[0] = -1;
        assertEquals("its summary is not positive semi-definite", refusal(encode(new Letter.Share(1, parcel))));
        assertEquals("an area is out of range", refusal(encode(new Letter.Retrieve(4))));
        assertEquals("it is larger than the limit", refusal(new byte[17 << 20]));
        byte[] later = encode(letters.get(1));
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
