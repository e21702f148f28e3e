package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.DataReader;
import org.fieldfuse.io.DataTable;
import org.fieldfuse.io.SourceFile;

/** The rows of one sheet of an xlsx workbook. */
record Workbook(Path file, ReadOptions options) implements RowSource {
    /** The built-in number formats that show a date. */
    private static final Set<Integer> DATE_FORMATS = Set.of(14, 15, 16, 17, 22);

    /** Opens files of this format. */
    public static final class Format implements DataReader {
        @Override
        public Optional<DataTable> open(SourceFile offered) {
            Path file = offered.path();
            ReadOptions options = ((OfferedFile) offered).options();
            if (!offered.head().startsWith("PK\3\4")) {
                return Optional.empty();
            }
            ReadOptions stored = options.withDecimal("point");
            return Optional.of(new TableFile(file, new Workbook(file, options), stored, false));
        }
    }

    @Override
    public void visit(Predicate<Row> visitor) {
        FileErrors.reading(file, "an xlsx workbook", () -> {
            requireSmallParts();
            try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
                    Stream<org.dhatim.fastexcel.reader.Row> rows = sheet(workbook).openStream()) {
                return rows.allMatch(row -> visitor.test(new Row(row.getRowNum(),
                        row.stream().map(Workbook::text).toList())));
            }
        });
    }

    private void requireSmallParts() throws IOException {
        FileErrors.requireSmall(file);
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Limits.require(zip.stream().mapToDouble(ZipEntry::getSize).sum(), 4 * Limits.DOCUMENT_BYTES,
                    "decompressed bytes of " + file, "Save the sheet as CSV");
        }
    }

    private Sheet sheet(ReadableWorkbook workbook) throws IOException {
        List<Sheet> sheets = new ArrayList<>();
        for (Sheet sheet : workbook.getSheets().toList()) {
            try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
                if (options.sheet() == null ? rows.findAny().isPresent() : sheet.getName().equals(options.sheet())) {
                    sheets.add(sheet);
                }
            }
        }
        if (sheets.size() != 1) {
            throw new InputException(file + " has the sheets "
                    + workbook.getSheets().map(Sheet::getName).collect(Collectors.joining(", "))
                    + ". Name one that has readings with --sheet.");
        }
        return sheets.get(0);
    }

    private static String text(Cell cell) {
        if (cell == null || cell.getRawValue() == null && cell.getValue() == null) {
            return "";
        }
        if (cell.getType() == CellType.NUMBER && showsDate(cell)) {
            return Dates.format(Dates.of(cell.asDate()));
        }
        return cell.getValue() == null ? cell.getRawValue() : cell.getText();
    }

    private static boolean showsDate(Cell cell) {
        String format = Objects.toString(cell.getDataFormatString(), "").replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "");
        return cell.getDataFormatId() != null && DATE_FORMATS.contains(cell.getDataFormatId())
                || format.matches("(?i).*[dy].*");
    }
}
