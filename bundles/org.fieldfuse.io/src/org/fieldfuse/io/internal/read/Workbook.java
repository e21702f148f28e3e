package org.fieldfuse.io.internal.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

import org.fieldfuse.common.internal.Dates;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.Limits;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Names;
import org.fieldfuse.covariance.internal.Remedy;

/** The parts of an xlsx workbook (ECMA-376) that its sheets share. */
final class Workbook {
    static final String FORMAT = "an xlsx workbook";
    static final String MAIN_PART = "xl/workbook.xml";
    /** The built-in number formats that show a date, those of East Asia included, and those that show a time of day. */
    private static final Pattern DATES = Pattern.compile("1[4-7]|22|2[7-9]|3[0146]|5[0-8]");
    private static final Pattern CLOCKS = Pattern.compile("1[89]|2[01]|3[235]");
    private static final double EPOCH_1900 = LocalDate.of(1899, 12, 30).toEpochDay();
    private static final double EPOCH_1904 = LocalDate.of(1904, 1, 1).toEpochDay();

    private final Path file;
    /** By name, the part of each sheet.  */
    private final Map<String, String> sheets = new LinkedHashMap<>();
    private final Set<String> hidden = new HashSet<>();
    private final List<String> strings = new ArrayList<>();
    private final List<Shown> styles = new ArrayList<>();
    private double epoch = EPOCH_1900;

    private enum Shown { NUMBER, DATE, CLOCK }

    private Workbook(Path file) throws IOException {
        this.file = file;
        FileErrors.requireSmall(file);
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Limits.require(zip.stream().mapToDouble(ZipEntry::getSize).sum(), 4 * Limits.DOCUMENT_BYTES,
                    "decompressed bytes of " + file, "Save the sheet as CSV");
            readSheets(zip);
            readStyles(zip);
            try (Xml xml = part(zip, "xl/sharedStrings.xml")) {
                while (xml.next()) {
                    if (xml.opens("si")) {
                        strings.add(text(xml, "si"));
                    }
                }
            }
        }
    }

    /** The sheet that the options name, or else the only one with a table of numbers. Hidden ones count last. */
    static DataFile open(Path file, ReadOptions options) {
        Workbook book = FileErrors.reading(file, FORMAT, () -> new Workbook(file));
        List<String> usable = book.sheets.keySet().stream().filter(name -> options.sheet() != null
                ? name.equals(options.sheet())
                : book.rows(name).head(TableFile.SAMPLED).stream().anyMatch(row -> row.trimmed()
                .filter(Cells::isValue).count() > 1)).toList();
        List<String> shown = usable.stream().filter(name -> !book.hidden.contains(name)).toList();
        List<String> chosen = shown.isEmpty() ? usable : shown;
        if (chosen.size() != 1) {
            throw new InputException(file + (chosen.isEmpty() ? " has the sheets " : " has tables on the sheets ")
                    + Names.list((chosen.isEmpty() ? book.sheets.keySet() : chosen).stream())
                    + ". Name one that has readings with " + Remedy.SHEET + ".");
        }
        return TableFile.sniffed(file, book.rows(chosen.get(0)), options, false).warning(usable.size() == 1 ? ""
                : "the sheet " + chosen.get(0) + " is read, and not the hidden " + Names.list(usable.stream()
                        .filter(book.hidden::contains)) + ".");
    }

    private static Xml part(ZipFile zip, String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        return new Xml(entry == null ? new ByteArrayInputStream("<none/>".getBytes(StandardCharsets.UTF_8))
                : zip.getInputStream(entry));
    }

    private void readSheets(ZipFile zip) throws IOException {
        Map<String, String> targets = new HashMap<>();
        try (Xml xml = part(zip, "xl/_rels/workbook.xml.rels")) {
            while (xml.next()) {
                if (xml.opens("Relationship")) {
                    targets.put(xml.attribute("Id"), xml.attribute("Target").startsWith("/") ? xml.attribute("Target")
                    .substring(1) : "xl/" + xml.attribute("Target"));
                }
            }
        }
        try (Xml xml = part(zip, MAIN_PART)) {
            while (xml.next()) {
                if (xml.opens("sheet")) {
                    sheets.put(xml.attribute("name"), targets.getOrDefault(xml.attribute("id"), ""));
                    hidden.addAll(xml.attribute("state").endsWith("idden") ? Set.of(xml.attribute("name")) : Set.of());
                } else if (xml.opens("workbookPr") && xml.attribute("date1904").matches("1|true")) {
                    epoch = EPOCH_1904;
                }
            }
        }
    }

    private void readStyles(ZipFile zip) throws IOException {
        Map<String, String> formats = new HashMap<>();
        try (Xml xml = part(zip, "xl/styles.xml")) {
            boolean isOfCells = false;
            while (xml.next() && !xml.closes("cellXfs")) {
                isOfCells |= xml.opens("cellXfs");
                if (xml.opens("numFmt")) {
                    formats.put(xml.attribute("numFmtId"), xml.attribute("formatCode")
                    .replaceAll("\"[^\"]*\"|\\[[^]h]*]|[\\\\_*].", ""));
                } else if (isOfCells && xml.opens("xf")) {
                    String id = xml.attribute("numFmtId");
                    String own = formats.get(id);
                    styles.add((own == null ? DATES.matcher(id).matches() : own.matches("(?i).*[dy].*")) ? Shown.DATE
                            : (own == null ? CLOCKS.matcher(id).matches() : own.matches("(?i)[^\\[]*h\\W*m.*"))
                            ? Shown.CLOCK
                            : Shown.NUMBER);
                }
            }
        }
    }

    /** The value or the runs of text inside an element, less any formula and any guide to pronouncing them. */
    private static String text(Xml xml, String element) throws IOException {
        StringBuilder text = new StringBuilder();
        boolean isGuide = false;
        while (xml.next() && !xml.closes(element)) {
            isGuide = xml.opens("rPh") || isGuide && !xml.closes("rPh");
            text.append(!isGuide && (xml.opens("t") || xml.opens("v")) ? xml.text() : "");
        }
        return text.toString();
    }

    private RowSource rows(String sheet) {
        return visitor -> FileErrors.reading(file, FORMAT, () -> {
            try (ZipFile zip = new ZipFile(file.toFile()); Xml xml = part(zip, sheets.get(sheet))) {
                List<String> cells = new ArrayList<>();
                BitSet numbers = new BitSet();
                long line = 0;
                while (xml.next()) {
                    if (xml.opens("row")) {
                        line = xml.attribute("r").isEmpty() ? line + 1 : Long.parseLong(xml.attribute("r"));
                        cells = new ArrayList<>();
                        numbers = new BitSet();
                    } else if (xml.opens("c")) {
                        long column = xml.attribute("r").chars().takeWhile(Character::isLetter).limit(4)
                        .reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1);
                        cells.addAll(Collections.nCopies((int) Math.max(0, Math.min(Limits.COLUMNS, column - 1)
                        - cells.size()), ""));
                        String type = xml.attribute("t");
                        String cell = cell(type, xml.attribute("s"), text(xml, "c"));
                        numbers.set(cells.size(), type.matches("n?") && !Double.isNaN(Cells.number(cell, '.')));
                        cells.add(type.equals("e") ? "" : cell);
                    } else if (xml.closes("row") && !visitor.test(new Row(line, cells, numbers))) {
                        break;
                    }
                }
            }
            return null;
        });
    }

    private String cell(String type, String style, String stored) {
        if (stored.isEmpty() || !type.isEmpty() && !type.equals("n")) {
            return type.equals("s") && !stored.isEmpty() ? strings.get(Integer.parseInt(stored)) : stored;
        }
        int index = style.isEmpty() ? 0 : Integer.parseInt(style);
        Shown shown = index < styles.size() ? styles.get(index) : Shown.NUMBER;
        double days = shown == Shown.NUMBER ? 0 : Double.parseDouble(stored);
        return shown == Shown.NUMBER ? stored : shown == Shown.CLOCK && days >= 0 && days < 1
                ? LocalTime.MIDNIGHT.plus(Duration.ofMillis(Math.round(days * Duration.ofDays(1).toMillis())))
                .toString() : Dates.format(epoch + days);
    }
}
