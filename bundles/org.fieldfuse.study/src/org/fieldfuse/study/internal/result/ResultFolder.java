package org.fieldfuse.study.internal.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.AtomicFile;
import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.common.internal.extensions.Extensions;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.io.internal.write.CsvRow;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.StudyFile;
import org.fieldfuse.solver.internal.engine.Engine;

/** Results as a folder of CSV files, which can be opened again without a run. */
public final class ResultFolder {
    /** The study as it was run, with all choices written in. */
    public static final String STUDY = "as-run" + StudyFile.EXTENSION;
    public static final String SCORES = "scores.csv";
    private static final String SUMMARY = "summary.csv";
    private static final String TRANSFERS = "transfers.csv";
    private static final String EVENTS = "events.csv";

    private ResultFolder() {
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
            Stream.concat(SnapshotFiles.NAMES.stream(), Stream.of(SCORES, SUMMARY, TRANSFERS, EVENTS, AboutFile.NAME,
                    STUDY)).forEach(name -> AtomicFile.requireWritable(folder.resolve(name), inputs));
        }
    }

    /** Writes the tables and the study, and then the report. */
    public static void write(RunOutcome outcome, Path folder, Engine engine) {
        engine.progress().stage("Writing the results");
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new OutputException("Cannot create " + folder + ": " + FileErrors.reason(e), e);
        }
        Results results = outcome.results();
        new ResultTable<>(ScoreColumns.SCORES, results.scores()).write(folder.resolve(SCORES));
        new ResultTable<>(ScoreColumns.SUMMARY, results.summary()).write(folder.resolve(SUMMARY));
        new ResultTable<>(TransferColumns.ALL, results.transfers()).write(folder.resolve(TRANSFERS));
        new ResultTable<>(EventColumns.ALL, results.events()).write(folder.resolve(EVENTS));
        List<ResultTable<?>> shown = SnapshotFiles.tables(results.snapshot(), results.info().quantity());
        IntStream.range(0, shown.size()).forEach(i -> shown.get(i).write(folder.resolve(SnapshotFiles.NAMES.get(i))));
        AboutFile.of(results.info()).table().write(folder.resolve(AboutFile.NAME));
        outcome.asRun().save(folder.resolve(STUDY));
        Extensions.of(ReportWriter.POINT, ReportWriter.class)
                .forEach(report -> report.value().write(results, folder, engine.workers()));
    }

    /** Reads a folder of this or any earlier release. */
    public static RunOutcome read(Path folder) {
        AboutFile about = AboutFile.read(folder);
        LocatedStudy asRun = LocatedStudy.load(folder.resolve(STUDY));
        List<TeamEvent.InTrial> events = CsvRow.read(folder.resolve(EVENTS), row -> EventColumns.read(row,
                about.version()));
        RunInfo info = FileErrors.reading(folder.resolve(AboutFile.NAME), "a table of FieldFuse results",
                () -> about.info(asRun.study(), events));
        return new RunOutcome(new Results(info,
                CsvRow.read(folder.resolve(SCORES),
                        row -> ScoreColumns.score(row, info.quantity().scale().isLog(), about.version())),
                CsvRow.read(folder.resolve(TRANSFERS), row -> TransferColumns.read(row, about.version())), events,
                SnapshotFiles.read(folder)),
                asRun);
    }
}
