package org.fieldfuse.io.internal.read;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.io.Column;
import org.fieldfuse.io.internal.crs.Reprojection;

/** A file seen with some of its columns under other names, and with their numbers converted. */
public final class AlignedFile implements DataFile {
    private final DataFile file;
    /** By the column that is seen, the name of the file's own. */
    private final Map<Column, String> sources;
    private final BiConsumer<double[], int[]> conversion;

    private AlignedFile(DataFile file, Map<Column, String> sources, BiConsumer<double[], int[]> conversion) {
        this.file = file;
        this.sources = sources;
        this.conversion = conversion;
    }

    /**
     * With the coordinates of its {@code own} plane in another system, under the {@code names} of the inputs, east
     * first.
     */
    public static DataFile reprojected(DataFile file, Georeference own, List<String> names, Reprojection reprojection) {
        Map<Column, String> sources = new LinkedHashMap<>();
        IntStream.range(0, 2).forEach(d -> sources.put(new Column(names.get(d), Column.Type.NUMBER, ""), own.names()
                .get(d)));
        return reprojection == Reprojection.NONE && names.equals(own.names()) ? file : new AlignedFile(file, sources,
                (row, places) -> reprojection.apply(row, places[0], places[1]));
    }

    /** With a column of stamps as the nanoseconds that are written, for a study that does not take them for dates. */
    public static DataFile inNanoseconds(DataFile file, String name) {
        return new AlignedFile(file, Map.of(new Column(name, Column.Type.NUMBER, ""), name), (row, places) ->
                row[places[0]] *= TimeColumns.NANOSECONDS_PER_DAY);
    }

    @Override
    public Path path() {
        return file.path();
    }

    @Override
    public List<Column> columns() {
        return Stream.concat(sources.keySet().stream(), file.columns().stream().filter(column ->
                !sources.containsValue(column.name())
                && sources.keySet().stream().noneMatch(seen -> seen.name().equalsIgnoreCase(column.name())))).toList();
    }

    @Override
    public void read(Query query, TableBuilder table) {
        List<Column> wanted = query.numbers().stream().map(this::column).toList();
        int[] places = sources.keySet().stream().mapToInt(wanted::indexOf).toArray();
        if (Arrays.stream(places).allMatch(place -> place >= 0)) {
            table.convert(row -> conversion.accept(row, places));
        }
        // The table applies the bounds, once the numbers are converted.
        file.read(new Query(wanted.stream().map(column -> sources.getOrDefault(column, column.name())).toList(),
                query.required(), query.label(), List.of(), query.mostRows(), query.needsLabel()), table);
    }
}
