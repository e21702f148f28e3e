package org.fieldfuse.io.internal.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.solver.internal.geometry.Points;
import org.fieldfuse.solver.internal.geometry.Space;

/** A file format for maps. */
public interface MapFormat {
    /** The formats that need no charts. A new one is added here. */
    List<MapFormat> ALL = List.of(new CsvMap(), new NetCdfMap(), new GeoTiffMap(), new AsciiGridMap());

    /** The format for a file's extension. A name with none, such as a device's, gets the first. */
    static MapFormat of(Path file, List<MapFormat> formats) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return formats.stream().filter(format -> !name.contains(".") || format.extensions().stream()
                .anyMatch(name::endsWith)).findFirst().orElseThrow(() -> new InputException("Cannot tell a format from "
                        + "the name " + file + ". End it in one of " + formats.stream()
                                .flatMap(format -> format.extensions().stream()).collect(Collectors.joining(", "))
                                + "."));
    }

    List<String> extensions();

    /** Fails, before anything is predicted, if these targets do not suit the format. */
    default void check(Space space, Points targets) {
    }

    /** Writes to {@code file}, which stands in for the file that the user {@code named}. */
    void write(MapData map, Path file, String named) throws IOException;
}
