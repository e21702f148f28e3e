package org.fieldfuse.io.internal.read;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.io.Column;

/** A file with other rows or further columns, and otherwise as it is. */
abstract class ViewedFile implements DataFile {
    private static final int PIECE = 1 << 16;

    final DataFile inner;
    final ReadOptions options;

    ViewedFile(DataFile inner, ReadOptions options) {
        this.inner = inner;
        this.options = options;
    }

    /** The same view of another file. */
    abstract DataFile of(DataFile other);

    /** Goes through all rows of a file, whatever they lack. A missing name is empty. */
    final void scan(DataFile file, List<String> numbers, String label, Consumer<Table> sink) {
        Table.readInPieces(file, new Query(numbers, 0, label, List.of(), Integer.MAX_VALUE, false), options, PIECE,
                sink);
    }

    @Override
    public Path path() {
        return inner.path();
    }

    @Override
    public List<Column> columns() {
        return inner.columns();
    }

    @Override
    public OptionalInt epsg() {
        return inner.epsg();
    }

    @Override
    public boolean hasOneValue(Column column) {
        return inner.hasOneValue(column);
    }

    @Override
    public boolean isEmpty(Column column) {
        return inner.isEmpty(column);
    }

    @Override
    public boolean isJoined(Column column) {
        return inner.isJoined(column);
    }

    @Override
    public Optional<String> clock() {
        return inner.clock();
    }

    @Override
    public List<Georeference> georeferences() {
        return inner.georeferences();
    }

    @Override
    public final DataFile bare() {
        return inner.bare();
    }

    @Override
    public final DataFile after(DataFile first) {
        DataFile later = inner.after(first);
        return later == inner ? this : of(later);
    }
}
