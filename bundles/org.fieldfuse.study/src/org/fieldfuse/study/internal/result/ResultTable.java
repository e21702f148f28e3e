package org.fieldfuse.study.internal.result;

import java.nio.file.Path;
import java.util.List;

import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.io.internal.write.Csv;

/** Records laid out in columns, for a file or a page. */
public record ResultTable<T>(List<ResultColumn<T>> columns, List<T> rows) {
    public List<String> names() {
        return columns.stream().map(ResultColumn::name).toList();
    }

    /** The cells of a row. */
    public List<Object> cells(T row) {
        return columns.stream().map(column -> column.cell().apply(row)).toList();
    }

    /** As CSV, at full precision. */
    public void write(Path file) {
        AtomicFile.write(file, path -> Csv.write(path, names(), rows.stream().map(this::cells)::iterator));
    }
}
