package org.fieldfuse.io.internal.write;

import java.nio.file.Files;
import java.nio.file.Path;

import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.crs.WktWriter;
import org.fieldfuse.io.internal.read.Sidecars;

/** The file beside an ESRI ASCII grid that names its reference system. */
final class PrjFile {
    private PrjFile() {
    }

    private static Path beside(Path grid, String extension) {
        return grid.resolveSibling(grid.getFileName().toString().replaceFirst("\\.[^.]*$", "") + extension);
    }

    /** Fails if it belongs to a shapefile of the same name, in another system. */
    static void check(MapData map, Path grid) {
        if (Files.exists(beside(grid, ".shp")) && Sidecars.crs(grid).filter(theirs -> map.system()
                .filter(theirs::isSameAs).isEmpty()).isPresent()) {
            throw new InputException(grid + " would share " + beside(grid, ".prj")
                    + " with a shapefile in another reference system. Choose another name.");
        }
    }

    /** One that is left from a grid that is {@code replaced} must not misplace the new one. */
    static void write(MapData map, Path grid, boolean replaced) {
        Path file = beside(grid, ".prj");
        if (Files.exists(beside(grid, ".shp")) && Files.exists(file)) {
            return;
        }
        map.system().flatMap(WktWriter::write).ifPresentOrElse(text -> AtomicFile.write(file, path ->
                Files.writeString(path, text)), () -> {
            if (replaced && Files.exists(file)) {
                AtomicFile.write(file, path -> Files.writeString(path, ""));
            }
        });
    }
}
