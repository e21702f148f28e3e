package org.fieldfuse.io.internal.write;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import org.fieldfuse.common.internal.FileErrors;

/** A row of a file that {@link Csv} wrote. */
public final class CsvRow {
    private final NamedCsvRecord record;

    private CsvRow(NamedCsvRecord record) {
        this.record = record;
    }

    /** Makes something of each row of a table of results. */
    public static <T> List<T> read(Path file, Function<CsvRow, T> reader) {
        return FileErrors.reading(file, "a table of FieldFuse results", () -> {
            try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(file)) {
                return csv.stream().map(CsvRow::new).map(reader).toList();
            }
        });
    }

    /** The name that {@link Csv#text} was given. */
    public String text(String column) {
        String text = record.getField(column);
        return (text.matches("(?s)'+[=+\\-@\t\r].*") ? text.substring(1) : text).intern();
    }

    /** NaN if it is empty. */
    public double number(String column) {
        return record.getField(column).isEmpty() ? Double.NaN : Double.parseDouble(record.getField(column));
    }

    public long count(String column) {
        return Long.parseLong(record.getField(column));
    }

    public int whole(String column) {
        return Math.toIntExact(count(column));
    }
}
