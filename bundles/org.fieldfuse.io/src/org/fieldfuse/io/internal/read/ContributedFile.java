package org.fieldfuse.io.internal.read;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.common.internal.extensions.Contribution;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.DataTable;
import org.fieldfuse.io.RowSink;

/** A file that a plug-in reads. Its failures name the bundle, and its rows are checked. */
record ContributedFile(Path path, Contribution<DataTable> table) implements DataFile {
    /** A file that cannot be read is bad input, whatever the reader throws. */
    static <T, R> R ask(Contribution<T> contribution, Path path, Contribution.Call<T, R> call) {
        try {
            return contribution.call("read " + path, each -> Objects.requireNonNull(call.on(each), "no answer"));
        } catch (OutputException e) {
            throw new InputException(e.getMessage(), e);
        }
    }

    @Override
    public List<Column> columns() {
        return ask(table, path, DataTable::columns);
    }

    @Override
    public OptionalInt epsg() {
        return ask(table, path, DataTable::epsg);
    }

    @Override
    public void read(Query query, TableBuilder builder) {
        List<String> numbers = query.numbers().stream().map(name -> column(name).name()).toList();
        Optional<String> label = Optional.ofNullable(query.label()).map(name -> column(name).name());
        ask(table, path, each -> {
            each.read(new CheckedSink(numbers, label, builder));
            return path;
        });
    }

    private record CheckedSink(List<String> numberColumns, Optional<String> labelColumn, TableBuilder builder)
            implements RowSink {
        @Override
        public boolean add(double[] numbers, String label, long line) {
            if (numbers.length != numberColumns.size()) {
                throw new IllegalArgumentException("line " + line + " has " + numbers.length + " numbers, and "
                        + numberColumns.size() + " were asked for");
            }
            return builder.add(numbers, labelColumn.isPresent() ? label : null, line);
        }

        @Override
        public void warn(String message) {
            builder.warn(message);
        }
    }
}
