package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.covariance.internal.Names;

/** A folder of data files that form a series, as Spark and other tools write one table. */
public final class DataFolder {
    /** Files that describe another. */
    private static final Pattern SIDECAR = Pattern.compile("(?i).*(\\.(prj|(aux|shp)\\.xml|crc|tifw|tfw|wld|dbf|shx|cpg"
            + "|ovr|msk|qix|qpj|qmd|qml|sb[nx]|fix|atx|a[ip]x|ai[hn])|\\.gpkg-(wal|shm|journal))|(.*[/\\\\])?~\\$.*");
    private static final Pattern TABLE = Pattern.compile(
            "(?i)(?!\\._|~\\$).*\\.(csv|tsv|txt|dat|xlsx?|parquet|nc|tiff?|gpkg|shp|geojson|gpx|dbf)(\\.[gx]z)?");
    /** By the folder of its log, a format that keeps files which are no longer part of its table. */
    private static final Map<String, String> LOGGED = Map.of("_delta_log", "Delta Lake", ".hoodie", "Apache Hudi",
            "metadata/version-hint.text", "Apache Iceberg");

    private DataFolder() {
    }

    /**
     * A file itself, or the files in a folder and its subfolders by name. Empty ones are passed over, and so are names
     * that begin with a point or an underscore, such as _SUCCESS.
     */
    public static List<Path> files(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        LOGGED.forEach((log, format) -> {
            if (Files.exists(path.resolve(log))) {
                throw new InputException(path + " is a table of " + format + ", whose log says which of its files "
                        + "still "
                        + "count. Export it as plain Parquet.");
            }
        });
        List<Path> files = all(path).filter(file -> isData(path.relativize(file))).toList();
        if (files.isEmpty()) {
            throw new InputException("The folder " + path + " has no data file.");
        }
        return files;
    }

    /** What is to be said of the files in a folder that are passed over, though they are named like tables. */
    public static Optional<String> passedOver(Path path) {
        List<String> names = !Files.isDirectory(path) ? List.of() : all(path).filter(file -> !isData(path
                .relativize(file)) && TABLE.matcher(file.getFileName().toString()).matches()
                && Sidecars.beside(file, ".shp").filter(shapes -> !shapes.equals(file)).isEmpty())
                .map(file -> path.relativize(file).toString()).toList();
        return names.isEmpty() ? Optional.empty() : Optional.of("In the folder " + path + ", these are passed over: "
                + Names.list(names.stream()) + ". To use one, name it beside the folder.");
    }

    private static Stream<Path> all(Path folder) {
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return all.filter(file -> Files.isRegularFile(file) && file.toFile().length() > 0).sorted().toList()
                    .stream();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("Cannot list the folder " + folder + ": " + FileErrors.reason(e), e);
        }
    }

    private static boolean isData(Path file) {
        return !SIDECAR.matcher(file.toString()).matches() && StreamSupport.stream(file.spliterator(), false)
                .map(Path::toString).noneMatch(name -> name.startsWith(".") || name.startsWith("_"));
    }
}
