package org.fieldfuse.mqtt.internal.message;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.SummaryId;

/** Writes big-endian numbers, and ends them with a checksum. */
public final class BinaryWriter {
    static final int NUMBER_BITS = 7;

    private final Map<Integer, Integer> agents = new HashMap<>();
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

    <T> BinaryWriter list(Collection<T> items, Consumer<T> writer) {
        int32(items.size());
        items.forEach(writer);
        return this;
    }

    /** One that is not negative, seven bits to a byte, the lowest first. A high bit says that more follow. */
    public BinaryWriter number(long value) {
        long rest = value;
        for (; rest >>> NUMBER_BITS != 0; rest >>>= NUMBER_BITS) {
            int8((int) rest | 1 << NUMBER_BITS);
        }
        return int8((int) rest);
    }

    public BinaryWriter bytes(byte[] bytes) {
        number(bytes.length).room(bytes.length).put(bytes);
        return this;
    }

    /** As {@link #list}, counted by a {@link #number}. */
    public <T> BinaryWriter items(Collection<T> items, Consumer<T> writer) {
        number(items.size());
        items.forEach(writer);
        return this;
    }

    /** An agent's. */
    public BinaryWriter name(String name) {
        return bytes(name.getBytes(StandardCharsets.UTF_8));
    }

    /** An id in full when it first occurs, and after that its place among those. */
    public BinaryWriter agent(int id) {
        Integer place = agents.putIfAbsent(id, agents.size() + 1);
        return place == null ? number(0).int32(id) : number(place);
    }

    /** One of a known area. The lowest bit says whether it is numbered across areas. */
    public BinaryWriter block(int area, BlockId block) {
        long inArea = block.sequence() - BlockId.inArea(area, 0);
        return agent(block.agent()).number(inArea >= 0 ? inArea << 1 : block.sequence() << 1 | 1);
    }

    public BinaryWriter label(SummaryId label) {
        return number(label.area()).block(label.area(), label.first()).number(label.readings());
    }

    /** All that was written, and its CRC-32C. */
    public byte[] finish() {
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
