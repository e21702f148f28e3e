package org.fieldfuse.io.internal.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

import org.fieldfuse.common.internal.FileBytes;
import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.solver.internal.engine.Memory;

/** The samples of one image. It keeps one row of strips or tiles, so it is best read from the top down. */
public final class TiffImage implements Closeable {
    public static final int WIDTH = 256;
    public static final int HEIGHT = 257;
    public static final int BANDS = 277;
    private static final int BITS = 258;
    private static final int COMPRESSION = 259;
    private static final int PHOTOMETRIC = 262;
    private static final int STRIP_OFFSETS = 273;
    private static final int STRIP_ROWS = 278;
    private static final int STRIP_BYTES = 279;
    private static final int PLANES = 284;
    private static final int PREDICTOR = 317;
    private static final int TILE_WIDTH = 322;
    private static final int TILE_HEIGHT = 323;
    private static final int TILE_OFFSETS = 324;
    private static final int TILE_BYTES = 325;
    private static final int FORMAT = 339;
    private static final int SIGNED = 2;
    private static final int FLOAT = 3;
    private static final int YCBCR = 6;
    private static final ByteBuffer ABSENT = ByteBuffer.allocate(0);

    private final Path path;
    private final TiffTags tags;
    private final int bits;
    private final int format;
    private final boolean isTiled;
    private final int blockWidth;
    private final int blockHeight;
    private final int across;
    private final int down;
    /** How many samples of a pixel lie side by side. */
    private final int interleaved;
    private final int rowBytes;
    private final Map<Integer, ByteBuffer> blocks = new HashMap<>();
    private final FileChannel file;
    private int blockRow = -1;

    public TiffImage(Path path, TiffTags tags) throws IOException {
        this.path = path;
        this.tags = tags;
        bits = tags.number(BITS, 1);
        format = tags.number(FORMAT, 1);
        requireKnown();
        isTiled = tags.number(TILE_WIDTH, 0) > 0;
        blockWidth = tags.number(isTiled ? TILE_WIDTH : WIDTH, 0);
        blockHeight = isTiled ? tags.number(TILE_HEIGHT, 0) : Math.min(tags.number(HEIGHT, 0), tags.number(STRIP_ROWS,
                Integer.MAX_VALUE));
        interleaved = tags.number(PLANES, 1) == 1 ? tags.number(BANDS, 1) : 1;
        if (blockWidth < 1 || blockHeight < 1 || tags.number(BANDS, 1) < 1) {
            throw new IOException("its size is not positive");
        }
        across = 1 + (tags.number(WIDTH, 0) - 1) / blockWidth;
        down = 1 + (tags.number(HEIGHT, 0) - 1) / blockHeight;
        double bytes = Math.ceil((double) blockWidth * interleaved * bits / Byte.SIZE);
        Limits.require(bytes * blockHeight, Integer.MAX_VALUE / 2, "bytes in one block of " + path,
                "Tile it, as gdal_translate -co TILED=YES does");
        rowBytes = (int) bytes;
        if ((double) across * down * tags.number(BANDS, 1) / interleaved != tags.numbers(isTiled ? TILE_OFFSETS
                : STRIP_OFFSETS).length) {
            throw new IOException("its blocks do not add up to its size");
        }
        file = FileChannel.open(path);
    }

    private void requireKnown() {
        boolean isWhole = Set.of(Byte.SIZE, Short.SIZE, Integer.SIZE, Long.SIZE).contains(bits);
        boolean isKnown = (isWhole ? format <= FLOAT + 1 && !(format == FLOAT && bits == Byte.SIZE) : format == 1
                && bits > 0 && bits < Integer.SIZE && bits != 24)
                && Arrays.stream(tags.numbers(BITS)).allMatch(other -> other == bits) && tags.number(PHOTOMETRIC,
                1) != YCBCR;
        TiffCompression.unknown(tags.number(COMPRESSION, 1)).map(name -> "the compression " + name)
                .or(() -> Optional.of(format > FLOAT + 1 ? "complex numbers" : "an unusual kind of " + bits
                + "-bit samples").filter(kind -> !isKnown)).ifPresent(what -> {
                    throw new InputException(path + " uses " + what + ", which FieldFuse does not read. Convert it, "
                    + "as with gdal_translate -ot Float64 -co COMPRESS=DEFLATE.");
                });
    }

    /** A mark for missing values as this image would store it. */
    public double stored(double value) {
        return format == FLOAT && bits < Long.SIZE ? (float) value : value;
    }

    /** NaN in a block that was never written. */
    public double sample(int band, int column, int row) throws IOException {
        if (row / blockHeight != blockRow) {
            blockRow = row / blockHeight;
            blocks.clear();
        }
        int index = (band / interleaved * down + blockRow) * across + column / blockWidth;
        ByteBuffer block = blocks.get(index);
        if (block == null) {
            block = block(index);
            blocks.put(index, block);
        }
        if (block == ABSENT) {
            return Double.NaN;
        }
        long bit = (long) (row % blockHeight) * rowBytes * Byte.SIZE + ((long) (column % blockWidth) * interleaved
                + band % interleaved) * bits;
        if (bits % Byte.SIZE != 0) {
            long value = 0;
            for (long at = bit; at < bit + bits; at++) {
                value = value << 1 | block.get((int) (at / Byte.SIZE)) >> Byte.SIZE - 1 - at % Byte.SIZE & 1;
            }
            return value;
        }
        return value(TiffTags.unsigned(block.position((int) (bit / Byte.SIZE)), bits / Byte.SIZE));
    }

    private double value(long word) {
        if (format == FLOAT) {
            return bits == Long.SIZE ? Double.longBitsToDouble(word) : bits == Integer.SIZE
                    ? Float.intBitsToFloat((int) word) : half((int) word);
        }
        return format == SIGNED ? (double) (word << Long.SIZE - bits >> Long.SIZE - bits) : word < 0 ? word + 0x1p64
                : word;
    }

    /** IEEE 754's binary16. */
    private static double half(int word) {
        int exponent = word >> 10 & 0x1f;
        double size = exponent == 0x1f ? Double.NaN : Math.scalb((double) (word & 0x3ff | (exponent == 0 ? 0 : 0x400)),
                Math.max(1, exponent) - 25);
        return word >> 15 == 0 ? size : -size;
    }

    private ByteBuffer block(int index) throws IOException {
        long from = (long) tags.numbers(isTiled ? TILE_OFFSETS : STRIP_OFFSETS)[index];
        long count = (long) tags.numbers(isTiled ? TILE_BYTES : STRIP_BYTES)[index];
        if (count == 0) {
            return ABSENT;
        }
        int rows = Math.min(blockHeight, tags.number(HEIGHT, 0) - blockRow * blockHeight);
        Memory.require(2.0 * rows * rowBytes * (blocks.size() + 1), "Reading " + path,
                "Cut out a region with " + Remedy.BOUNDS);
        int compression = tags.number(COMPRESSION, 1);
        ByteBuffer block = ByteBuffer.wrap(TiffCompression.unpack(compression, FileBytes.read(file, from, count)
                .array(), rows * rowBytes)).order(tags.order());
        int predictor = compression == TiffCompression.NONE ? 1 : tags.number(PREDICTOR, 1);
        for (int row = 0; row < rows && predictor > 1; row++) {
            ByteBuffer line = block.slice(row * rowBytes, rowBytes).order(tags.order());
            accumulate(line, predictor == FLOAT ? 1 : bits / Byte.SIZE);
            if (predictor == FLOAT) {
                regroup(line);
            }
        }
        return block;
    }

    /** Each word of so many bytes was stored as its difference from that of the pixel before. */
    private void accumulate(ByteBuffer line, int size) throws IOException {
        if (size == 0) {
            throw new IOException("its predictor does not suit its samples");
        }
        for (int at = interleaved * size; at < rowBytes; at += size) {
            long sum = TiffTags.unsigned(line.position(at - interleaved * size), size)
                    + TiffTags.unsigned(line.position(at), size);
            for (int b = 0; b < size; b++) {
                line.put(at + place(b, size), (byte) (sum >>> Byte.SIZE * (size - 1 - b)));
            }
        }
    }

    /** The floating-point predictor stores the highest bytes of all samples first (TIFF Technical Note 3). */
    private void regroup(ByteBuffer line) {
        byte[] planes = new byte[rowBytes];
        line.get(0, planes);
        int size = bits / Byte.SIZE;
        int count = rowBytes / size;
        for (int i = 0; i < planes.length; i++) {
            line.put(i % count * size + place(i / count, size), planes[i]);
        }
    }

    /** Where a word has its byte of this rank, from the highest. */
    private int place(int rank, int size) {
        return tags.order() == ByteOrder.BIG_ENDIAN ? rank : size - 1 - rank;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
