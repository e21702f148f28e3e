package org.fieldfuse.io.internal.read;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Names;
import org.fieldfuse.io.Column;
import org.fieldfuse.io.DataTable;
import org.fieldfuse.io.RowSink;

/** A table with the path that messages name it by. */
public interface DataFile extends DataTable {
    Path path();

    /** Passes each row's values of the query's columns to the table. */
    void read(Query query, TableBuilder table);

    @Override
    default void read(RowSink sink) {
        TableBuilder table = (TableBuilder) sink;
        read(table.query(), table);
    }

    /** Whether a column is a grid's coordinate with one value only. */
    default boolean hasOneValue(Column column) {
        return false;
    }

    /** The columns that a grid's coordinates place; none in a table. */
    default List<Column> variables() {
        return columns().stream().filter(column -> !column.coordinates().isEmpty()).toList();
    }

    default boolean isGrid() {
        return !variables().isEmpty();
    }

    /** The column by whose times the rows have found their places, if they have. */
    default Optional<String> clock() {
        return Optional.empty();
    }

    /** Whether a column comes from a table that is joined. */
    default boolean isJoined(Column column) {
        return false;
    }

    /** The file under any views of it. */
    default DataFile bare() {
        return this;
    }

    /** Whether a column was seen to be empty. */
    default boolean isEmpty(Column column) {
        return false;
    }

    /** The pairs of columns that the format marks as coordinates, the chief one first. */
    default List<Georeference> georeferences() {
        return List.of();
    }

    /** As a further file of a series, with its times and units as the {@code first} has them. */
    default DataFile after(DataFile first) {
        return this;
    }

    /**
     * The column of this name; failing that, the one that differs from it in case alone, or else in having a unit.
     * GPX's ele answers to elevation.
     */
    default Optional<Column> find(String name) {
        List<Column> found = Stream.<Predicate<String>>of(name::equals, name.strip()::equalsIgnoreCase,
                own -> own.replaceFirst("(?<=.)(, | ?[(\\[]).*", "").equalsIgnoreCase(name.strip()),
                own -> own.equals("ele") && name.strip().equalsIgnoreCase("elevation"))
                .map(same -> columns().stream().filter(column -> same.test(column.name())).toList()).filter(some ->
                !some.isEmpty()).findFirst().orElse(List.of());
        if (found.size() > 1) {
            throw new InputException(path() + " has " + found.size() + " columns named '" + name + "'. Rename one.");
        }
        return found.stream().findFirst();
    }

    default Column column(String name) {
        return find(name).orElseThrow(() -> new InputException(path() + " has no column '" + name + "'. It has "
                + names() + "."));
    }

    /** Its columns, for a message. */
    default String names() {
        return Names.list(columns().stream().map(Column::name));
    }
}
