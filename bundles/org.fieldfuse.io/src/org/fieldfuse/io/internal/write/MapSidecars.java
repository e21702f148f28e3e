package org.fieldfuse.io.internal.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OccupiedException;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.common.internal.OutputKind;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.crs.WktWriter;
import org.fieldfuse.io.internal.read.Sidecars;

/**
 * The files beside a map. Those that a GIS made for an earlier map would show or misplace that one, and go with it. An
 * ESRI ASCII grid gets a .prj file that names its reference system.
 */
final class MapSidecars {
    /** Overviews, masks and statistics, which GDAL adds to a file's whole name. */
    private static final List<String> OF_GDAL = List.of(".ovr", ".aux.xml", ".ovr.aux.xml", ".msk", ".msk.ovr");
    /** Files of the same name that have no use for a .prj file. */
    private static final Pattern SELF_CONTAINED = Pattern.compile(
            "(?i).*\\.(prj|ovr|msk|xml|qml|qgz|gpkg|geojson|nc|svg|fieldfuse)");
    private static final OutputKind SYSTEM = new OutputKind("a map's reference system", OutputKind.UNSIGNED);

    private final Path map;
    private final boolean isGrid;
    private final Path prj;

    MapSidecars(Path map, boolean isGrid) {
        this.map = map;
        this.isGrid = isGrid;
        prj = beside(".prj");
    }

    /** Fails if a grid would replace a .prj file that is not its own, or be misplaced by one. */
    void check(Crs system, boolean isForced) {
        if (!isGrid || Sidecars.crs(map).isEmpty() || names(system)) {
            return;
        }
        if (Files.exists(beside(".shp"))) {
            throw new InputException(map + " would share " + prj
                    + " with a shapefile in another reference system. Choose another name.");
        }
        if (!isForced && !SYSTEM.isOwn(prj) && (isShared() || !Files.exists(map) && system != null)) {
            throw new OccupiedException(prj + " is there already, and names another reference system than " + map
                    + " has.");
        }
    }

    /** Once the map is written. Its system may be null. */
    void renew(Crs system, boolean wasReplaced) {
        try {
            for (String ending : OF_GDAL) {
                Files.deleteIfExists(map.resolveSibling(map.getFileName() + ending));
            }
            if (isGrid && names(system)) {
                return;
            }
            Optional<String> text = Optional.ofNullable(system).filter(crs -> isGrid).flatMap(WktWriter::write);
            if (text.isPresent()) {
                SYSTEM.write(prj, file -> Files.writeString(file, text.get()));
            } else if (Files.exists(prj) && (isGrid && SYSTEM.isOwn(prj) || wasReplaced && !isShared())) {
                Files.delete(prj);
            }
        } catch (IOException e) {
            throw new OutputException("Cannot remove what belongs to the earlier " + map + ": " + FileErrors.reason(e),
                    e);
        }
    }

    private boolean names(Crs system) {
        return system != null && Sidecars.crs(map).filter(system::isSameAs).isPresent();
    }

    /** Whether the .prj file may be that of other data with the map's name. */
    private boolean isShared() {
        String stem = beside(".").getFileName().toString();
        String[] names = map.toAbsolutePath().getParent().toFile().list((folder, name) -> name.startsWith(stem)
                && !name.equals(map.getFileName().toString()) && !SELF_CONTAINED.matcher(name).matches());
        return Stream.ofNullable(names).flatMap(Arrays::stream).anyMatch(name -> name.equalsIgnoreCase(stem + "asc")
                || !MapFile.STAMPED.isOwn(map.resolveSibling(name)));
    }

    private Path beside(String extension) {
        return map.resolveSibling(map.getFileName().toString().replaceFirst("(\\.[^.]*)?(\\.gz)?$", "") + extension);
    }
}
