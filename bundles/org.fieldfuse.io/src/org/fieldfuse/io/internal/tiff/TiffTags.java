package org.fieldfuse.io.internal.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.fieldfuse.common.internal.FileBytes;
import org.fieldfuse.solver.internal.algebra.Vectors;

/**
 * The tags of one image of a TIFF or a BigTIFF (TIFF 6.0, section 2). Those of no use here are not read.
 *
 * @param values by tag, a String or a double[]
 */
public record TiffTags(Map<Integer, Object> values, ByteOrder order) {
    private static final int BIG = 43;
    private static final int MOST_IMAGES = 10_000;
    private static final int TEXT = 2;
    /** By type number. */
    private static final int[] BYTES = {0, 1, 1, 2, 4, 8, 1, 0, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

    /** Of all images, in order. */
    public static List<TiffTags> read(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            ByteOrder order = FileBytes.read(file, 0, 1).get() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            int word = FileBytes.read(file, 2, 2).order(order).getShort() == BIG ? Long.BYTES : Integer.BYTES;
            List<TiffTags> images = new ArrayList<>();
            Set<Long> seen = new HashSet<>();
            long at = unsigned(FileBytes.read(file, word, word).order(order), word);
            while (at != 0 && images.size() < MOST_IMAGES) {
                if (!seen.add(at)) {
                    throw new IOException("its images link to each other in a circle");
                }
                int lead = word == Long.BYTES ? word : Short.BYTES;
                long count = Math.min(Short.MAX_VALUE, unsigned(FileBytes.read(file, at, lead).order(order), lead));
                ByteBuffer entries = FileBytes.read(file, at + lead, count * (4 + 2 * word) + word).order(order);
                Map<Integer, Object> values = new HashMap<>();
                for (int i = 0; i < count; i++) {
                    readEntry(file, entries.slice(i * (4 + 2 * word), 4 + 2 * word).order(order), word, values);
                }
                images.add(new TiffTags(values, order));
                at = unsigned(entries.position(entries.limit() - word), word);
            }
            return images;
        }
    }

    private static void readEntry(FileChannel file, ByteBuffer entry, int word, Map<Integer,
            Object> values) throws IOException {
        int tag = (int) unsigned(entry, Short.BYTES);
        int type = (int) unsigned(entry, Short.BYTES);
        long count = unsigned(entry, word);
        if (type >= BYTES.length || BYTES[type] == 0 || values.containsKey(tag)) {
            return;
        }
        long size = Math.multiplyExact(count, BYTES[type]);
        ByteBuffer data = size >= 0 && size <= word ? entry : FileBytes.read(file, unsigned(entry, word), size)
                .order(entry.order());
        if (type == TEXT) {
            values.put(tag, StandardCharsets.UTF_8.decode(data.limit(data.position() + (int) size)).toString());
        } else {
            values.put(tag, Vectors.of((int) count, i -> switch (type) {
                case 5, 10 -> (double) data.getInt() / data.getInt();
                case 11 -> data.getFloat();
                case 12 -> data.getDouble();
                default -> unsigned(data, BYTES[type]);
            }));
        }
    }

    static long unsigned(ByteBuffer data, int size) {
        return switch (size) {
            case 1 -> Byte.toUnsignedLong(data.get());
            case 2 -> Short.toUnsignedLong(data.getShort());
            case 4 -> Integer.toUnsignedLong(data.getInt());
            default -> data.getLong();
        };
    }

    public double[] numbers(int tag) {
        return values.get(tag) instanceof double[] numbers ? numbers : new double[0];
    }

    public int number(int tag, int usual) {
        return numbers(tag).length == 0 ? usual : (int) numbers(tag)[0];
    }

    public String text(int tag) {
        return values.get(tag) instanceof String text ? text.replaceAll("\0+$", "") : "";
    }
}
