package org.fieldfuse.mqtt.internal.message;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.fieldfuse.solver.internal.algebra.Vectors;
import org.fieldfuse.solver.internal.protocol.BlockId;
import org.fieldfuse.solver.internal.protocol.InvalidMessageException;
import org.fieldfuse.solver.internal.protocol.SummaryId;

/**
 * Reads what a {@link BinaryWriter} wrote. Anything else ends in a {@link InvalidMessageException}, before memory is
 * spent on it.
 */
public final class BinaryReader {
    /** Sums and squares of anything larger could overflow. */
    private static final double LARGEST = 1e150;

    private final ByteBuffer buffer;
    private final List<Integer> agents = new ArrayList<>();

    public BinaryReader(byte[] finished) {
        int length = finished.length - Integer.BYTES;
        InvalidMessageException.unless(length >= 0
                && ByteBuffer.wrap(finished).getInt(length) == BinaryWriter.checksum(finished, length),
                "its checksum is wrong");
        buffer = ByteBuffer.wrap(finished, 0, length);
    }

    private BinaryReader(ByteBuffer buffer) {
        this.buffer = buffer;
    }

    /** For bytes that a seal has vouched for. */
    static BinaryReader withoutChecksum(byte[] bytes) {
        return new BinaryReader(ByteBuffer.wrap(bytes));
    }

    public int int8() {
        return having(1).get() & 0xff;
    }

    public boolean flag() {
        return int8() != 0;
    }

    public int int32() {
        return having(Integer.BYTES).getInt();
    }

    /** From {@code lowest} up to, and without, {@code bound}. */
    public int int32(int lowest, int bound, String what) {
        int value = int32();
        InvalidMessageException.unless(value >= lowest && value < bound, what + " is out of range");
        return value;
    }

    public long int64() {
        return having(Long.BYTES).getLong();
    }

    /** One that is not negative. */
    public long count() {
        long value = int64();
        InvalidMessageException.unless(value >= 0, "a count is negative");
        return value;
    }

    public double[] reals(int count) {
        having((long) Double.BYTES * count);
        double[] values = Vectors.of(count, i -> buffer.getDouble());
        InvalidMessageException.unless(Arrays.stream(values).allMatch(value -> Math.abs(value) <= LARGEST),
                "a number is not finite");
        return values;
    }

    public String text() {
        byte[] bytes = new byte[length()];
        buffer.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    public <T> List<T> list(Supplier<T> reader) {
        List<T> items = new ArrayList<>();
        for (int left = length(); left > 0; left--) {
            items.add(reader.get());
        }
        return List.copyOf(items);
    }

    public long number() {
        long value = 0;
        for (int shift = 0, part = -1; part != 0; shift += BinaryWriter.NUMBER_BITS) {
            InvalidMessageException.unless(shift < Long.SIZE - 1, "a count is too large");
            part = int8();
            value |= (long) (part & Byte.MAX_VALUE) << shift;
            part >>>= BinaryWriter.NUMBER_BITS;
        }
        return value;
    }

    /** Below the {@code bound}. */
    public int number(int bound, String what) {
        long value = number();
        InvalidMessageException.unless(value < bound, what + " is out of range");
        return (int) value;
    }

    public byte[] bytes() {
        int length = number(Integer.MAX_VALUE, "a length");
        having(length);
        byte[] bytes = new byte[length];
        buffer.get(bytes);
        return bytes;
    }

    public <T> List<T> items(Supplier<T> reader) {
        int count = number(Integer.MAX_VALUE, "a length");
        having(count);
        return Stream.generate(reader).limit(count).toList();
    }

    public String name() {
        return Envelope.checkedName(new String(bytes(), StandardCharsets.UTF_8));
    }

    public int agent() {
        int place = number(agents.size() + 1, "an agent");
        if (place == 0) {
            agents.add(int32());
        }
        return agents.get(place == 0 ? agents.size() - 1 : place - 1);
    }

    public BlockId block(int area) {
        int agent = agent();
        long number = number();
        InvalidMessageException.unless(number >>> 1 <= Integer.MAX_VALUE, "a block's number is out of range");
        return new BlockId(agent, (number & 1) == 0 ? BlockId.inArea(area, (int) (number >>> 1)) : number >>> 1);
    }

    public SummaryId label(int areas) {
        int area = number(areas, "an area");
        return new SummaryId(area, block(area), number());
    }

    public void end() {
        InvalidMessageException.unless(!buffer.hasRemaining(), "it goes on after its end");
    }

    private int length() {
        int length = int32(0, Integer.MAX_VALUE, "a length");
        having(length);
        return length;
    }

    private ByteBuffer having(long bytes) {
        InvalidMessageException.unless(bytes <= buffer.remaining(), "it ends too soon");
        return buffer;
    }
}
