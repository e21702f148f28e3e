package org.fieldfuse.mqtt.internal.message;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

import org.fieldfuse.solver.internal.protocol.BlockId;

/** Writes big-endian numbers, and ends them with a checksum. */
public final class BinaryWriter {
    private ByteBuffer buffer = ByteBuffer.allocate(256);

    public BinaryWriter int8(int value) {
        room(1).put((byte) value);
        return this;
    }

    public BinaryWriter flag(boolean value) {
        return int8(value ? 1 : 0);
    }

    public BinaryWriter int32(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    public BinaryWriter int64(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    /** With no count before them. */
    public BinaryWriter reals(double... values) {
        room(Double.BYTES * values.length);
        Arrays.stream(values).forEach(buffer::putDouble);
        return this;
    }

    public BinaryWriter text(String value) {
        byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
        int32(bytes.length).room(bytes.length).put(bytes);
        return this;
    }

    public <T> BinaryWriter list(Collection<T> items, Consumer<T> writer) {
        int32(items.size());
        items.forEach(writer);
        return this;
    }

    public BinaryWriter block(BlockId block) {
        return int32(block.agent()).int32(block.sequence());
    }

    public BinaryWriter label(SummaryId label) {
        return int32(label.area()).block(label.first()).int64(label.readings());
    }

    /** All that was written, and its CRC-32C. */
    public byte[] seal() {
        int32(checksum(buffer.array(), buffer.position()));
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    static int checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(buffer.capacity() + Math.max(buffer.capacity(), bytes)).put(buffer.flip());
        }
        return buffer;
    }
}
