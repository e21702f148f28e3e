package org.fieldfuse.io.internal.read;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.ReadOptions;
import org.fieldfuse.common.internal.extensions.Contribution;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.DataReader;
import org.fieldfuse.io.SourceFile;

/** A file that is offered to each reader in turn, with the options that only the built-in readers know. */
public record OfferedFile(Path path, String head, ReadOptions options) implements SourceFile {
    private static final String POINT = "org.fieldfuse.io.readers";

    static OfferedFile of(Path path, ReadOptions options) {
        return new OfferedFile(path, FileErrors.reading(path, "readable", () -> new String(TextInput.head(path),
                StandardCharsets.ISO_8859_1)), options);
    }

    /** Tells the format by content, not by name. Plug-ins come first, as the reader of text takes any file. */
    public static DataFile open(Path path, ReadOptions options) {
        OfferedFile offered = of(path, options);
        return Extensions.of(POINT, DataReader.class).stream().sorted(Comparator.comparing(Contribution::isBuiltIn))
                .map(offered::offer).flatMap(Optional::stream).findFirst().orElseThrow(() -> new InputException(
                        "No reader is installed for " + path + ". Keep FieldFuse's jars apart on the class path."));
    }

    private Optional<DataFile> offer(Contribution<DataReader> reader) {
        return ContributedFile.ask(reader, path, each -> each.open(this)).map(table -> table instanceof DataFile own
                ? own : new ContributedFile(path, new Contribution<>(table, reader.bundle())));
    }
}
