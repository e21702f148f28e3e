package org.fieldfuse.io.internal.read;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.FileErrors;

/** A file of readings or targets, in any format, seen as columns. It holds nothing open between calls. */
public interface DataFile {
    /** All formats, tried in order on a file's first bytes. A new one is added here. */
    List<Format> FORMATS = List.of(NetCdfFile::recognise, GeoTiffFile::recognise, Workbook::recognise,
            AsciiGridFile::recognise, TextRows::recognise);

    /** Opens a file if it is of one format. */
    @FunctionalInterface
    interface Format {
        /** The {@code head} is the first bytes as ISO 8859-1. */
        Optional<DataFile> recognise(Path file, String head, ReadOptions options);
    }

    /** Tells the format by content, not by name. */
    static DataFile open(Path file, ReadOptions options) {
        String head = FileErrors.reading(file, "readable", () -> {
            try (InputStream in = TextInput.bytes(file)) {
                return new String(in.readNBytes(256), StandardCharsets.ISO_8859_1);
            }
        });
        return FORMATS.stream().flatMap(format -> format.recognise(file, head, options).stream()).findFirst()
                .orElseThrow();
    }

    Path path();

    List<Column> columns();

    /** Passes each row's values of the query's columns to the table. */
    void read(Query query, TableBuilder table);

    /** The coordinate reference system that the file names. */
    default OptionalInt epsg() {
        return OptionalInt.empty();
    }

    /** The column of this name; failing that, the one that differs from it in case alone. */
    default Optional<Column> find(String name) {
        List<Column> same = columns().stream().filter(column -> column.name().equals(name)).toList();
        List<Column> found = !same.isEmpty() ? same
                : columns().stream().filter(column -> column.name().equalsIgnoreCase(name.strip())).toList();
        if (found.size() > 1) {
            throw new InputException(path() + " has " + found.size() + " columns named '" + name + "'. Rename one.");
        }
        return found.stream().findFirst();
    }

    default Column column(String name) {
        return find(name).orElseThrow(() -> new InputException(path() + " has no column '" + name + "'. It has "
                + columns().stream().limit(40).map(Column::name).collect(Collectors.joining(", ")) + "."));
    }
}
