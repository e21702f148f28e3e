package org.fieldfuse.io.internal.write;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.common.internal.OutputKind;
import org.fieldfuse.common.internal.extensions.Contribution;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Remedy;
import org.fieldfuse.io.FieldMap;
import org.fieldfuse.io.MapWriter;
import org.fieldfuse.io.internal.crs.Crs;
import org.fieldfuse.io.internal.crs.WktWriter;

/** A file for a map, with the writer that its name asks for. */
public record MapFile(Path path, Contribution<MapWriter> writer, String extension) {
    static final OutputKind STAMPED = new OutputKind("a map", OutputKind.UNSIGNED);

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

    /** Fails, before any work is done, unless a map may be written here. The user may have {@code chosen} layers. */
    public void require(OutputGuard guard, List<String> chosen) {
        guard.require(path, writer.value() instanceof SignedWriter signed
                ? new OutputKind(STAMPED.name(), signed.signature(chosen)) : STAMPED);
    }

    /** The same for the files that go with a map in this reference system, which may be null. */
    public void requireSidecars(Crs system, OutputGuard guard) {
        new MapSidecars(path, isAsciiGrid()).check(system, guard.isForced());
    }

    /** Fails, before anything is predicted, if the targets do not suit the format. */
    public void check(FieldMap targets, boolean isForced) {
        requireSidecars(MapData.of(targets).system().orElse(null), OutputGuard.of(isForced));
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
                    + "square cells use " + Remedy.CELL_SIZE + ".");
        }
        map.system().filter(crs -> WktWriter.write(crs).isEmpty() && (isAsciiGrid() || crs.epsg() == 0
                && extension.matches("\\.(nc|tiff?)")))
                .ifPresent(crs -> caveats.add(path + " cannot name the reference system " + crs
                + ". Choose another with " + Remedy.TO_CRS + ", or assign it in your GIS."));
        return caveats;
    }

    private boolean isAsciiGrid() {
        return writer.value() instanceof AsciiGridMapWriter;
    }

    public void write(FieldMap map) {
        write(MapData.of(map), file -> writer.call("write " + path, each -> {
            each.write(map, extension, file);
            return path;
        }));
    }

    /** For content that comes from elsewhere than the writer. The {@code model} gives the reference system. */
    public void write(MapData model, AtomicFile.Content content) {
        boolean replaces = Files.exists(path);
        STAMPED.write(path, content);
        if (Files.isRegularFile(path)) {
            new MapSidecars(path, isAsciiGrid()).renew(model.system().orElse(null), replaces);
        }
    }
}
