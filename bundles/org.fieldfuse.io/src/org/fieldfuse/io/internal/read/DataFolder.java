package org.fieldfuse.io.internal.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.covariance.internal.InputException;

/** A folder of data files that form a series, as Spark and other tools write one table. */
public final class DataFolder {
    /** Files that describe another. */
    private static final Pattern SIDECAR = Pattern.compile("(?i).*\\.(prj|aux\\.xml|crc|tfw|wld|dbf|shx|cpg|ovr)");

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
        List<Path> files;
        try (Stream<Path> all = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            files = all.filter(file -> Files.isRegularFile(file) && isData(path.relativize(file))
                    && file.toFile().length() > 0).sorted().toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException("Cannot list the folder " + path + ": " + FileErrors.reason(e), e);
        }
        if (files.isEmpty()) {
            throw new InputException("The folder " + path + " has no data file.");
        }
        return files;
    }

    private static boolean isData(Path file) {
        return !SIDECAR.matcher(file.toString()).matches() && StreamSupport.stream(file.spliterator(), false)
                .map(Path::toString).noneMatch(name -> name.startsWith(".") || name.startsWith("_"));
    }
}
