package org.fieldfuse.io.internal.read;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where a table's names and data are, among titles, comments and units.
 *
 * @param firstLine the line on which the data starts
 */
record Header(List<String> names, List<String> units, long firstLine) {
    private static final Pattern UNIT = Pattern.compile("(?i)|degrees?([_ ].*)?|deg.?|°.?|utc|[kcm]?m|s|k|%|1|psu|d?bar"
            + "|hpa|ppm|ppb|celsius|kelvin|met(er|re)s?|seconds|days.*|.*(/|-[123]).*|\\[.*]|\\(.*\\)");

    /** Finds the header in a table's first rows. Columns without one are named column1, column2 and so on. */
    static Optional<Header> of(List<Row> head) {
        List<Row> content = head.stream().filter(Row::isContent).toList();
        if (content.isEmpty()) {
            return Optional.empty();
        }
        return toa5(content).or(() -> geoEas(content)).or(() -> Optional.of(ordinary(head, content)));
    }

    /** How well rows that were split by one separator make a table: a full, regular, readable one scores most. */
    static double fit(List<Row> head) {
        Header header = of(head).orElse(null);
        // One column whose name holds a separator is a table that was split by the wrong one.
        if (header == null || header.names().size() == 1 && header.names().get(0).matches(".*[,;\t|].*")) {
            return 0;
        }
        List<Row> data = head.stream().filter(row -> row.isContent() && row.line() >= header.firstLine()).toList();
        int width = header.names().size();
        double regular = data.stream().filter(row -> row.width() <= width).count() / (data.size() + 1.0);
        double values = data.stream().flatMap(Row::trimmed).filter(Cells::isValue).count() / (data.size() + 1.0);
        boolean named = !header.names().get(0).equals("column1");
        double readable = data.stream().flatMap(Row::trimmed).mapToDouble(c -> Cells.isValue(c) ? 1 : 0).average()
                .orElse(0);
        return regular * (values > 0 ? (named ? 2 : 1) + readable : 0) + 1e-6 * Math.min(width, 2);
    }

    /** Campbell Scientific's loggers write a line about themselves, the names, the units, and how each was sampled. */
    private static Optional<Header> toa5(List<Row> rows) {
        return rows.size() < 4 || !rows.get(0).cell(0).equals("TOA5") ? Optional.empty()
                : Optional.of(new Header(rows.get(1).trimmed().toList(), rows.get(2).trimmed().toList(), rows.stream()
                .filter(row -> row.line() >= rows.get(0).line() + 4)
                        .mapToLong(Row::line).findFirst().orElse(Long.MAX_VALUE)));
    }

    /** A title, the number of columns, and a line with each name. */
    private static Optional<Header> geoEas(List<Row> rows) {
        if (rows.size() < 4 || !rows.get(1).cell(0).matches("[1-9]\\d?")) {
            return Optional.empty();
        }
        int count = Integer.parseInt(rows.get(1).cell(0));
        boolean fits = count > 1 && rows.size() > count + 2 && rows.get(count + 2).width() == count
                && rows.get(count + 2).trimmed().allMatch(Cells::isValue)
                && rows.subList(2, count + 2).stream().noneMatch(row -> Cells.isNumber(row.cell(0)));
        return !fits ? Optional.empty() : Optional.of(new Header(rows.subList(2, count + 2).stream()
                .map(row -> row.trimmed().collect(Collectors.joining(" "))).toList(), List.of(),
                rows.get(count + 2).line()));
    }

    private static Header ordinary(List<Row> head, List<Row> content) {
        // The later half of the rows is data, and shows which columns hold values.
        List<Row> sample = content.subList(content.size() / 2, content.size());
        int width = sample.stream().mapToInt(Row::width).sorted().skip(sample.size() / 2).findFirst().orElseThrow();
        int[] typed = IntStream.range(0, width)
                .filter(c -> 2 * sample.stream().filter(row -> Cells.isValue(row.cell(c))).count() >= sample.size())
                .toArray();
        int first = 0;
        while (first < content.size() && !isData(content.get(first), typed, first > 0
                && isNames(content.get(first - 1), width))) {
            first++;
        }
        long firstLine = first < content.size() ? content.get(first).line() : Long.MAX_VALUE;
        List<Row> above = content.subList(0, first).stream().filter(row -> isNames(row, width)).toList();
        int fields = sample.get(0).cells().size();
        // A lone # that has a column under it heads the rows' numbers, and is no comment.
        Optional<Row> numbered = head.stream().filter(row -> row.line() < firstLine).reduce((earlier, later) -> later)
                .filter(row -> row.cell(0).equals("#") && row.width() > 1 && row.cells().size() == fields
                && row.width() >= width);
        if (numbered.isPresent() && above.stream().allMatch(row -> row.width() < width)) {
            return new Header(names(numbered.get(), width), List.of(), firstLine);
        }
        if (above.isEmpty()) {
            return new Header(commented(head, firstLine, width), List.of(), firstLine);
        }
        Row last = above.get(above.size() - 1);
        long unitLike = IntStream.range(0, width).filter(c -> UNIT.matcher(last.cell(c)).matches()).count();
        boolean hasUnits = above.size() > 1 && 2 * unitLike >= width;
        return new Header(names(hasUnits ? above.get(above.size() - 2) : last, width),
                hasUnits ? last.trimmed().toList() : List.of(), firstLine);
    }

    /** Right below the names one value makes a row data, so that a bad first row is reported and not skipped. */
    private static boolean isData(Row row, int[] typed, boolean belowNames) {
        long values = Arrays.stream(typed).filter(c -> Cells.isValue(row.cell(c))).count();
        long missing = Arrays.stream(typed).filter(c -> Cells.isMissing(row.cell(c))).count();
        boolean units = row.trimmed().anyMatch(cell -> cell.length() > 2 && UNIT.matcher(cell).matches()
                && !Cells.isValue(cell) && !Cells.isMissing(cell));
        return belowNames ? values > 0 && (!units || 2 * values >= typed.length) || missing == typed.length && !units
                : values > 0 && values + missing == typed.length && 2 * row.width() > typed.length;
    }

    /** At most one name is empty, as that of a row index is; a row of units may lack up to half. */
    private static boolean isNames(Row row, int width) {
        long filled = row.trimmed().filter(cell -> !cell.isEmpty()).count();
        return filled >= Math.min(width, 2) && (filled >= width - 1 || 2 * filled >= width
                && row.trimmed().allMatch(cell -> UNIT.matcher(cell).matches()));
    }

    private static List<String> commented(List<Row> head, long firstLine, int width) {
        List<String> cells = head.stream().filter(row -> row.isComment() && row.line() < firstLine)
                .reduce((earlier, later) -> later).stream().flatMap(Row::trimmed)
                .map(cell -> cell.replaceFirst("^(#|%|//)+\\s*", "")).filter(cell -> !cell.isEmpty()).toList();
        return names(new Row(0, cells.size() == width ? cells : List.of()), width);
    }

    private static List<String> names(Row row, int width) {
        return IntStream.range(0, row.width() == 0 ? width : Math.max(row.width(), row.cells().size()))
                .mapToObj(c -> !row.cell(c).isEmpty() ? Normalizer.normalize(row.cell(c), Normalizer.Form.NFC)
                        : row.width() == 0 ? "column" + (c + 1) : "").toList();
    }
}
