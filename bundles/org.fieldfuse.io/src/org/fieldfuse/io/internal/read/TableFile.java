package org.fieldfuse.io.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.Column;

/** A table with named columns, from text or from a sheet. */
final class TableFile implements DataFile {
    static final int SAMPLED = 1000;

    private final Path file;
    private final RowSource rows;
    private final ReadOptions options;
    private final boolean favoursComma;
    private final Header header;
    private final List<Column> all;
    private final Set<Column> empty = new HashSet<>();
    private final TimeColumns times;
    private final List<String> warnings = new ArrayList<>();
    private List<Georeference> planes = List.of();

    /** A file that {@code favoursComma} is read with a decimal comma unless it shows a decimal point. */
    TableFile(Path file, RowSource rows, Header header, ReadOptions options, boolean favoursComma) {
        this.file = file;
        this.rows = rows;
        this.header = header;
        this.options = options;
        this.favoursComma = favoursComma;
        List<Row> data = rows.head(SAMPLED).stream().filter(this::isData).toList();
        if (data.isEmpty()) {
            throw new InputException(file + " has no rows of numbers. It must be a table, a NetCDF file or a grid.");
        }
        times = new TimeColumns(IntStream.range(0, header.names().size()).mapToObj(c -> new Column(header.names()
                .get(c), type(c, data),
                c < header.units().size() ? header.units().get(c) : "")).toList(), data);
        all = times.columns();
        IntStream.range(0, all.size()).filter(c -> data.size() < SAMPLED / 2 && data.stream().allMatch(row ->
                Cells.isMissing(row.cell(c)))).forEach(c -> empty.add(all.get(c)));
    }

    /** Finds the header among the first rows. */
    static TableFile sniffed(Path file, RowSource rows, ReadOptions options, boolean favoursComma) {
        List<Row> head = rows.head(SAMPLED);
        Header header = Header.of(head).orElseThrow(() -> new InputException(file + " is empty."));
        return WrittenPlaces.of(header, head, options).map(places -> new TableFile(file, places.rewritten(rows),
                places.header(), options, favoursComma).warning(places.remark()))
                .orElseGet(() -> new TableFile(file, rows, header, options, favoursComma));
    }

    /** Has this said whenever it is read. */
    TableFile warning(String message) {
        Optional.of(message).filter(text -> !text.isEmpty()).ifPresent(warnings::add);
        return this;
    }

    TableFile placedBy(Georeference plane) {
        planes = List.of(plane);
        return this;
    }

    @Override
    public List<Georeference> georeferences() {
        return planes;
    }

    @Override
    public boolean isEmpty(Column column) {
        return empty.contains(column);
    }

    @Override
    public Path path() {
        return file;
    }

    @Override
    public List<Column> columns() {
        return all.stream().filter(column -> !column.name().isEmpty()).toList();
    }

    @Override
    public void read(Query query, TableBuilder table) {
        int[] places = query.numbers().stream().mapToInt(name -> all.indexOf(column(name))).toArray();
        int label = query.label() == null ? -1 : all.indexOf(column(query.label()));
        warnings.forEach(table::warn);
        CellFormat format = new CellFormat(file, times.asWritten(), options, favoursComma);
        format.settle(visitor -> rows.visit(row -> !isData(row) || !table.wants(row.line()) || visitor.test(row)),
                places);
        double[] values = new double[places.length];
        String[] lastText = new String[places.length];
        double[] lastValue = new double[places.length];
        rows.visit(row -> {
            if (!isData(row) || !table.wants(row.line())) {
                return true;
            }
            if (row.cells().size() > all.size() && row.width() > all.size()) {
                throw new InputException(file + ", line " + row.line() + " has " + row.width() + " fields, but the "
                        + "header has " + all.size() + ". Quote any value that contains the separator.");
            }
            for (int c = 0; c < places.length; c++) {
                String cell = row.cell(places[c]);
                if (row.stored().get(places[c]) && times.asWritten().get(places[c]).type() != Column.Type.DATE) {
                    lastValue[c] = Cells.number(cell, '.');
                    lastText[c] = null;
                } else if (!cell.equals(lastText[c])) {
                    lastValue[c] = format.value(cell, places[c], row.line(), c < query.required());
                    lastText[c] = cell;
                }
                values[c] = times.value(lastValue[c], places[c], row);
            }
            return table.add(values, label < 0 || Cells.isMissing(row.cell(label)) ? null : row.cell(label),
                    row.line());
        });
    }

    /** A header that comes again, as in joined files, is not data. */
    private boolean isData(Row row) {
        return row.line() >= header.firstLine() && row.isContent()
                && !(row.cell(0).equals(header.names().get(0)) && IntStream.range(0, header.names().size())
                        .allMatch(c -> row.cell(c).equals(header.names().get(c))));
    }

    private Column.Type type(int c, List<Row> data) {
        List<String> cells = data.stream().map(row -> row.cell(c)).filter(cell -> !Cells.isMissing(cell)).toList();
        long numbers = cells.stream().filter(Cells::isNumber).count();
        if (2 * numbers >= cells.size()) {
            boolean compactDates = header.names().get(c).equalsIgnoreCase("date") && !cells.isEmpty()
                    && cells.stream().allMatch(cell -> cell.matches("(1[89]|2[01])\\d{6}") && Cells.isDate(cell));
            return compactDates ? Column.Type.DATE : Column.Type.NUMBER;
        }
        return 2 * cells.stream().filter(Cells::isDate).count() >= cells.size() ? Column.Type.DATE : Column.Type.TEXT;
    }
}
