package org.fieldfuse.io.internal.read;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.io.DataReader;
import org.fieldfuse.io.DataTable;
import org.fieldfuse.io.SourceFile;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;

/** The rows of delimited text. */
record TextRows(Path file, ReadOptions options, char separator) implements RowSource {
    private static final char[] SEPARATORS = {',', ';', '\t', '|', ' '};
    private static final int SNIFFED = 300;

    /** Takes any file, with the separator that makes the best table of its first rows. */
    public static final class Format implements DataReader {
        @Override
        public Optional<DataTable> open(SourceFile offered) {
            Path file = offered.path();
            ReadOptions options = ((OfferedFile) offered).options();
            UnreadFormats.refuse((OfferedFile) offered);
            TextRows best = null;
            double bestFit = Double.NEGATIVE_INFINITY;
            for (char separator : SEPARATORS) {
                TextRows candidate = new TextRows(file, options, separator);
                double fit = Header.fit(candidate.head(SNIFFED));
                if (fit > bestFit && !(separator == ' ' && best != null && best.isEvenlyTabbed())) {
                    best = candidate;
                    bestFit = fit;
                }
            }
            return Optional.of(TableFile.sniffed(file, best, options, best != null && best.separator() == ';'));
        }
    }

    /** Then a doubled tab is an empty cell, and no white space between two cells. */
    private boolean isEvenlyTabbed() {
        List<Row> rows = separator == '\t' ? head(SNIFFED) : List.of();
        return !rows.isEmpty() && rows.stream().allMatch(row -> row.cells().size() > 1
                && row.cells().size() == rows.get(0).cells().size()
                && row.cells().stream().noneMatch(cell -> cell.strip().matches("[-+.\\d]+ .*")));
    }

    @Override
    public void visit(Predicate<Row> visitor) {
        FileErrors.reading(file, "a table", () -> {
            try (CsvReader<CsvRecord> reader = CsvReader.builder().fieldSeparator(separator)
                    .commentStrategy(CommentStrategy.NONE)
                    .ofCsvRecord(TextInput.characters(file, options, separator == ' '))) {
                for (CsvRecord record : reader) {
                    Limits.require(record.getFieldCount(), separator == ' ' ? Limits.LINE_LENGTH : Limits.COLUMNS,
                            "columns", "Give one reading in each line");
                    List<String> cells = separator != ' ' ? record.getFields()
                            : record.getFields().stream().filter(cell -> !cell.isEmpty()).toList();
                    if (!visitor.test(new Row(record.getStartingLineNumber(), cells))) {
                        break;
                    }
                }
            }
            return null;
        });
    }
}
