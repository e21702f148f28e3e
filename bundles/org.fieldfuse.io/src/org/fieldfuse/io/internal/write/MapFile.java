package org.fieldfuse.io.internal.write;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.common.internal.extensions.Contribution;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.FieldMap;
import org.fieldfuse.io.MapWriter;
import org.fieldfuse.io.internal.crs.WktWriter;

/** A file for a map, with the writer that its name asks for. */
public record MapFile(Path path, Contribution<MapWriter> writer, String extension) {
    private static final String POINT = "org.fieldfuse.io.writers";

    /** A name with no extension, such as a device's, gets CSV. */
    public static MapFile of(Path path) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        String ending = name.contains(".") ? name : ".csv";
        List<MapFile> all = writers().stream().flatMap(writer -> writer.call("name its files", MapWriter::extensions)
                .stream().map(extension -> new MapFile(path, writer, extension))).toList();
        return all.stream().filter(file -> ending.endsWith(file.extension)).findFirst().orElseThrow(
                () -> new InputException("Cannot tell a format from the name " + path + ". End it in one of "
                        + all.stream().map(MapFile::extension).collect(Collectors.joining(", ")) + "."));
    }

    public static List<Contribution<MapWriter>> writers() {
        return Extensions.of(POINT, MapWriter.class);
    }

    /** Fails, before anything is predicted, if the targets do not suit the format. */
    public void check(FieldMap targets) {
        if (isAsciiGrid()) {
            PrjFile.check(MapData.of(targets), path);
        }
        writer.call("write " + path, each -> {
            each.check(targets);
            return path;
        });
    }

    /** What the user should know of how the format keeps such a map. */
    public List<String> caveats(MapData map) {
        List<String> caveats = new ArrayList<>();
        if (isAsciiGrid() && !RasterMap.of(map.space(), map.targets(), "").isSquare()) {
            caveats.add("The cells of " + path + " are not square. GDAL and QGIS read that, and ArcGIS does not. For "
                    + "square cells use --cell-size.");
        }
        map.system().filter(crs -> WktWriter.write(crs).isEmpty() && (isAsciiGrid() || crs.epsg() == 0
                && extension.matches("\\.(nc|tiff?)")))
                .ifPresent(crs -> caveats.add(path + " cannot name the reference system " + crs
                + ". Choose another with --to-crs, or assign it in your GIS."));
        return caveats;
    }

    private boolean isAsciiGrid() {
        return writer.value() instanceof AsciiGridMapWriter;
    }

    public void write(FieldMap map) {
        boolean replaces = Files.exists(path);
        AtomicFile.write(path, file -> writer.call("write " + path, each -> {
            each.write(map, extension, file);
            return path;
        }));
        if (isAsciiGrid()) {
            PrjFile.write(MapData.of(map), path, replaces);
        }
    }
}
