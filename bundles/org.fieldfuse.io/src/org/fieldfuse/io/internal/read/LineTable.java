package org.fieldfuse.io.internal.read;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.Condition;
import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.algebra.Vectors;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;

/** A table that is read line by line as it arrives, and so only once: a header, and then delimited rows. */
public final class LineTable {
    private static final String SEPARATORS = "\t;,|";

    private final Reader in;
    private final String source;
    private final ReadOptions options;
    private final List<String> names;
    private final CutLine cut = new CutLine();
    private char separator;
    private long line;
    private Row latest;
    private Predicate<Row> isWanted = row -> true;

    /** Waits for the header. If the stream ends first, there are no names and no rows. */
    public LineTable(InputStream stream, String source, ReadOptions options) throws IOException {
        this.source = source;
        this.options = options;
        in = new BufferedReader(new InputStreamReader(stream,
                options.encoding() == null ? StandardCharsets.UTF_8 : Charset.forName(options.encoding())));
        Row header = nextRow();
        names = header == null ? List.of() : header.trimmed().toList();
    }

    public List<String> names() {
        return names;
    }

    /** The place of a column, whatever its case, or -1. */
    public int indexOf(String name) {
        return names.contains(name) ? names.indexOf(name)
                : IntStream.range(0, names.size()).filter(c -> names.get(c).equalsIgnoreCase(name)).findFirst()
                        .orElse(-1);
    }

    /** Passes over the rows that fail a condition, if it has that column. */
    public void keep(Condition condition) {
        CellTest test = new CellTest(condition, options);
        int column = indexOf(condition.column());
        isWanted = isWanted.and(row -> column < 0 || test.holds(row.cell(column)));
    }

    /** Where the last row was, for a message. */
    public String where() {
        return source + ", line " + line;
    }

    /**
     * Waits for the next row, and returns its values in some columns, or null at the end. After an
     * {@link InputException} for one row, the next can still be read.
     */
    public double[] next(int[] columns, IntPredicate isDate) throws IOException {
        do {
            latest = nextRow();
        } while (latest != null && !isWanted.test(latest));
        Row row = latest;
        if (row != null && row.width() > names.size()) {
            throw new InputException(where() + " has " + row.width() + " fields, but the header has " + names.size()
                    + ".");
        }
        return row == null ? null : Vectors.of(columns.length, c -> value(row, columns[c], isDate.test(c)));
    }

    /** A cell of the last row. */
    public String text(int column) {
        return latest.cell(column);
    }

    /** The same as a number; NaN if it is missing. */
    public double number(int column) {
        return Cells.isMissing(text(column)) ? Double.NaN : value(latest, column, false);
    }

    private double value(Row row, int column, boolean isDate) {
        String cell = row.cell(column);
        if (isDate && options.dateOrder() == null && Dates.dependsOnOrder(cell)) {
            throw new InputException(where() + ": the day or the month may come first in " + names.get(column)
                    + ". Write it as 2018-04-10.");
        }
        boolean comma = options.decimal() != null ? options.decimal().equals("comma")
                : separator != ',' && cell.indexOf(',') >= 0;
        double value = isDate ? Dates.parse(cell, "dmy".equals(options.dateOrder()))
                : Cells.number(cell, comma ? ',' : '.');
        if (Cells.isMissing(cell) || Arrays.stream(options.missing()).anyMatch(fill -> fill == value)) {
            throw new InputException(where() + ": " + names.get(column) + " is missing.");
        }
        if (!(Math.abs(value) <= TableBuilder.LARGEST)) {
            throw new InputException(where() + ": " + names.get(column) + " is not "
                    + (isDate ? "a date." : "a number to compute with."));
        }
        return value;
    }

    private Row nextRow() throws IOException {
        for (String text = nextLine(); text != null; text = nextLine()) {
            if (!new Row(line, List.of(text)).isContent()) {
                continue;
            }
            if (separator == 0) {
                String header = text;
                separator = (char) SEPARATORS.chars().filter(c -> header.indexOf(c) >= 0).findFirst().orElse(' ');
            }
            try (CsvReader<CsvRecord> reader = CsvReader.builder().fieldSeparator(separator).ofCsvRecord(text)) {
                return new Row(line, reader.iterator().next().getFields().stream()
                        .filter(cell -> separator != ' ' || !cell.isEmpty()).toList());
            } catch (CsvParseException e) {
                throw new InputException(where() + " cannot be split into fields.", e);
            }
        }
        return null;
    }

    private String nextLine() throws IOException {
        StringBuilder text = new StringBuilder();
        long length = 0;
        int c = in.read();
        if (c < 0) {
            return null;
        }
        for (line++; c >= 0 && c != '\n'; c = in.read()) {
            if (++length <= Limits.LINE_LENGTH && c != '\r' && c != '\ufeff') {
                text.append((char) c);
            }
        }
        Limits.require(length, Limits.LINE_LENGTH, "characters in " + where(), "Give one reading in each line");
        if (c < 0 && cut.isDoubtful(text.toString())) {
            throw new InputException(where() + ": " + CutLine.REASON + ".");
        }
        if (separator != 0) {
            cut.note(text.toString());
        }
        return text.toString();
    }
}
