package org.fieldfuse.study.internal.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.AtomicFile;
import org.fieldfuse.io.internal.FileErrors;
import org.fieldfuse.io.internal.OutputException;
import org.fieldfuse.io.internal.write.Csv;
import org.fieldfuse.model.internal.StudyFile;
import org.fieldfuse.study.internal.LocatedStudy;

/** Results as a folder of CSV files, which can be opened again without a run. */
public final class ResultFiles {
    public static final String SUMMARY = "summary.csv";
    /** The study as it was run, with all choices written in. */
    public static final String STUDY = "as-run" + StudyFile.EXTENSION;

    private ResultFiles() {
    }

    /** Fails, before a run, if its results could not be written or would replace one of its inputs. */
    public static void requireWritable(Path folder, Collection<Path> inputs) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException("Cannot write results to " + folder + ": " + existing
                    + (Files.isDirectory(existing) ? " is read-only." : " is a file, not a folder."));
        }
        if (Files.exists(folder)) {
            Stream.concat(Arrays.stream(Sheet.values()).map(Sheet::fileName), Stream.of(SUMMARY, STUDY))
                    .forEach(name -> AtomicFile.requireWritable(folder.resolve(name), inputs));
        }
    }

    public static void write(Results results, LocatedStudy asRun, Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new OutputException("Cannot create " + folder + ": " + FileErrors.reason(e), e);
        }
        results.tables().forEach((sheet, table) -> write(table, folder.resolve(sheet.fileName())));
        write(results.summary(), folder.resolve(SUMMARY));
        asRun.save(folder.resolve(STUDY));
    }

    public static void write(ResultTable table, Path file) {
        AtomicFile.write(file, path -> Csv.write(path, table.columns(), table.rows()));
    }

    public static Results read(Path folder) {
        Map<Sheet, ResultTable> tables = new EnumMap<>(Sheet.class);
        for (Sheet sheet : Sheet.values()) {
            Path file = folder.resolve(sheet.fileName());
            tables.put(sheet, FileErrors.reading(file, "a table of FieldFuse results", () ->
                    new ResultTable(sheet.columns(), Csv.read(file, sheet.columns(), ResultTable.TEXT))));
        }
        return new Results(tables);
    }
}
