package org.fieldfuse.io.internal.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.common.internal.extensions.Contribution;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.FieldMap;
import org.fieldfuse.io.MapWriter;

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
        writer.call("write " + path, each -> {
            each.check(targets);
            return path;
        });
    }

    public void write(FieldMap map) {
        AtomicFile.write(path, file -> writer.call("write " + path, each -> {
            each.write(map, extension, file);
            return path;
        }));
    }
}
