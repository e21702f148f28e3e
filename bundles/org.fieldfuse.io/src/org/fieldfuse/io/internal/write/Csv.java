package org.fieldfuse.io.internal.write;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import org.fieldfuse.covariance.internal.Numbers;

/** Writes CSV that spreadsheets open safely. */
public final class Csv {
    private Csv() {
    }

    static CsvWriter writer(Writer out) {
        return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }

    /** Writes rows whose cells are strings or doubles. */
    public static void write(Path file, List<String> columns, List<List<Object>> rows) throws IOException {
        try (Writer out = Files.newBufferedWriter(file); CsvWriter csv = writer(out)) {
            csv.writeRecord(columns.stream().map(Csv::text).toList());
            for (List<Object> row : rows) {
                csv.writeRecord(row.stream().map(cell -> cell instanceof Double n ? number(n) : text((String) cell))
                        .toList());
            }
        }
    }

    /** Reads some columns of what {@link #write} wrote. Those that are not {@code texts} are numbers. */
    public static List<List<Object>> read(Path file, List<String> columns, Set<String> texts) throws IOException {
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(file)) {
            return csv.stream().map(row -> columns.stream().<Object>map(column -> texts.contains(column)
                    ? name(row.getField(column)).intern()
                    : (Object) (row.getField(column).isEmpty() ? Double.NaN : Double.parseDouble(row.getField(column))))
                    .toList()).toList();
        }
    }

    /** A name, with an apostrophe before it if a spreadsheet would run it as a formula. */
    public static String text(String name) {
        return name.matches("(?s)'*[=+\\-@\t\r].*") ? "'" + name : name;
    }

    /** The name that {@link #text} was given. */
    private static String name(String text) {
        return text.matches("(?s)'+[=+\\-@\t\r].*") ? text.substring(1) : text;
    }

    /** At full precision, or empty for NaN. */
    public static String number(double value) {
        return Double.isNaN(value) ? "" : Numbers.exact(value);
    }
}
