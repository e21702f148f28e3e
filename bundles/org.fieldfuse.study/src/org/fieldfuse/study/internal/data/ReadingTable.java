package org.fieldfuse.study.internal.data;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

import org.fieldfuse.solver.internal.gp.Readings;

/** Readings with further columns, each under the name of its class. A new attribute is one more such class. */
public record ReadingTable(Readings readings, Map<Class<?>, ReadingColumn> columns) implements Serializable {

    public ReadingTable(Readings readings) {
        this(readings, Map.of());
    }

    /** One table at least, and all with the same columns. */
    public static ReadingTable join(List<ReadingTable> parts) {
        return parts.get(0).map(Readings.join(parts.stream().map(ReadingTable::readings).toList()), column ->
                column.join(parts.stream().map(part -> part.columns.get(column.getClass())).toList()));
    }

    public int size() {
        return readings.size();
    }

    public <C extends ReadingColumn> Optional<C> column(Class<C> name) {
        return Optional.ofNullable(columns.get(name)).map(name::cast);
    }

    public ReadingTable with(ReadingColumn column) {
        Map<Class<?>, ReadingColumn> more = new HashMap<>(columns);
        more.put(column.getClass(), column);
        return new ReadingTable(readings, Map.copyOf(more));
    }

    public ReadingTable without(Class<? extends ReadingColumn> name) {
        Map<Class<?>, ReadingColumn> fewer = new HashMap<>(columns);
        fewer.remove(name);
        return new ReadingTable(readings, Map.copyOf(fewer));
    }

    /** The same rows with other places, values or noises. */
    public ReadingTable with(Readings others) {
        return new ReadingTable(others, columns);
    }

    public ReadingTable select(int[] rows) {
        return map(readings.select(rows), column -> column.select(rows));
    }

    private ReadingTable map(Readings others, UnaryOperator<ReadingColumn> change) {
        return new ReadingTable(others, columns.values().stream().collect(Collectors.toUnmodifiableMap(Object::getClass,
                change)));
    }
}
