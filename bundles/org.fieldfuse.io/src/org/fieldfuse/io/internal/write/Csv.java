package org.fieldfuse.io.internal.write;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import org.fieldfuse.covariance.internal.Numbers;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;

/** Writes CSV that spreadsheets open safely. */
public final class Csv {
    private Csv() {
    }

    static CsvWriter writer(Writer out) {
        return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }

    /** Writes rows whose cells are strings or doubles. */
    public static void write(Path file, List<String> columns, Iterable<List<Object>> rows) throws IOException {
        try (Writer out = Files.newBufferedWriter(file); CsvWriter csv = writer(out)) {
            csv.writeRecord(columns.stream().map(Csv::text).toList());
            for (List<Object> row : rows) {
                csv.writeRecord(row.stream().map(cell -> cell instanceof Double n ? number(n) : text((String) cell))
                        .toList());
            }
        }
    }

    /** Rows of cells that are safe already. */
    public static String lines(List<List<String>> rows) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = writer(text)) {
            rows.forEach(csv::writeRecord);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** A name, with an apostrophe before it if a spreadsheet would run it as a formula. */
    public static String text(String name) {
        return name.matches("(?s)'*[=+\\-@\t\r].*") ? "'" + name : name;
    }

    /** At full precision, or empty for NaN. */
    public static String number(double value) {
        return Double.isNaN(value) ? "" : Numbers.exact(value);
    }
}
