package org.fieldfuse.io.internal.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.fieldfuse.common.internal.FileBytes;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.engine.Memory;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;

/**
 * The pages of one column in one group of rows, unpacked for Parquet's own decoders. Its file reader would need Hadoop.
 */
final class ParquetPages implements PageReader {
    private final Path file;
    private final ColumnMetaData chunk;
    private final InputStream in;
    private DictionaryPage dictionary;
    private DataPage first;

    ParquetPages(Path file, FileChannel channel, ColumnMetaData chunk) throws IOException {
        this.file = file;
        this.chunk = chunk;
        long start = chunk.getDictionary_page_offset() > 0 ? Math.min(chunk.getDictionary_page_offset(),
                chunk.getData_page_offset()) : chunk.getData_page_offset();
        in = new ByteArrayInputStream(FileBytes.read(channel, start, chunk.getTotal_compressed_size()).array());
        first = readPage();
    }

    @Override
    public DictionaryPage readDictionaryPage() {
        return dictionary;
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public DataPage readPage() {
        DataPage page = first;
        first = null;
        try {
            while (page == null) {
                page = page(Util.readPageHeader(in));
            }
            return page;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Null for a page that holds no rows. */
    private DataPage page(PageHeader header) throws IOException {
        int size = header.getUncompressed_page_size();
        if (header.isSetData_page_header_v2()) {
            DataPageHeaderV2 own = header.getData_page_header_v2();
            BytesInput repeats = BytesInput.from(in.readNBytes(own.getRepetition_levels_byte_length()));
            BytesInput levels = BytesInput.from(in.readNBytes(own.getDefinition_levels_byte_length()));
            int lead = (int) (repeats.size() + levels.size());
            byte[] rest = in.readNBytes(header.getCompressed_page_size() - lead);
            return DataPageV2.uncompressed(own.getNum_rows(), own.getNum_nulls(), own.getNum_values(), repeats, levels,
                    encoding(own.getEncoding()),
                    own.isIs_compressed() && rest.length > 0 ? unpack(rest, size - lead) : BytesInput.from(rest), null);
        }
        BytesInput bytes = unpack(in.readNBytes(header.getCompressed_page_size()), size);
        if (header.isSetDictionary_page_header()) {
            dictionary = new DictionaryPage(bytes, Math.min(size, header.getDictionary_page_header().getNum_values()),
                    encoding(header.getDictionary_page_header().getEncoding()));
        }
        DataPageHeader own = header.getData_page_header();
        return own == null ? null : new DataPageV1(bytes, own.getNum_values(), size, null,
                encoding(own.getRepetition_level_encoding()), encoding(own.getDefinition_level_encoding()),
                encoding(own.getEncoding()));
    }

    private static Encoding encoding(Enum<?> stored) {
        return Encoding.valueOf(stored.name());
    }

    private BytesInput unpack(byte[] packed, int size) throws IOException {
        Memory.require(2.0 * size, "Reading " + file, "Write it with smaller pages");
        return BytesInput.from(switch (chunk.getCodec()) {
            case UNCOMPRESSED -> packed;
            case GZIP -> new GZIPInputStream(new ByteArrayInputStream(packed)).readNBytes(size);
            case SNAPPY -> unpack(new SnappyDecompressor(), packed, size);
            case ZSTD -> unpack(new ZstdDecompressor(), packed, size);
            case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, size);
            default -> throw new InputException(file + " uses the compression " + chunk.getCodec()
                    + ", which FieldFuse does not read. Write it with Snappy, Zstandard or gzip.");
        });
    }

    private static byte[] unpack(Decompressor codec, byte[] packed, int size) {
        byte[] bytes = new byte[size];
        codec.decompress(packed, 0, packed.length, bytes, 0, size);
        return bytes;
    }
}
