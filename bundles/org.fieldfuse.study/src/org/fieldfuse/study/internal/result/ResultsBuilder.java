package org.fieldfuse.study.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Collects the rows of a run. */
public final class ResultsBuilder {
    private final Map<Sheet, List<List<Object>>> rows = new EnumMap<>(Sheet.class);

    public ResultsBuilder() {
        Arrays.stream(Sheet.values()).forEach(sheet -> rows.put(sheet, new ArrayList<>()));
    }

    /** Adds a row of some leading cells and the rest. */
    public void add(Sheet sheet, List<Object> leading, Object... rest) {
        List<Object> row = Stream.concat(leading.stream(), ResultTable.row(rest).stream()).toList();
        if (row.size() != sheet.columns().size()) {
            throw new IllegalArgumentException(row + " does not fit " + sheet.columns());
        }
        rows.get(sheet).add(row);
    }

    public void about(String key, String value) {
        add(Sheet.ABOUT, List.of(), key, value);
    }

    public int size(Sheet sheet) {
        return rows.get(sheet).size();
    }

    /** The rows so far. */
    public Results build() {
        Map<Sheet, ResultTable> tables = new EnumMap<>(Sheet.class);
        rows.forEach((sheet, added) -> tables.put(sheet, new ResultTable(sheet.columns(), List.copyOf(added))));
        return new Results(tables);
    }
}
