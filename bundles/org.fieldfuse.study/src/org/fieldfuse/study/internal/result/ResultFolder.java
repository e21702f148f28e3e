package org.fieldfuse.study.internal.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.fieldfuse.common.internal.FileErrors;
import org.fieldfuse.common.internal.OutputException;
import org.fieldfuse.common.internal.OutputGuard;
import org.fieldfuse.common.internal.OutputKind;
import org.fieldfuse.common.internal.extensions.Contribution;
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
    /** A table is known by the start of its header, and the report by its title. */
    public static final OutputKind KIND = new OutputKind("a result of a run", "\\A(key,value\\n(format_version|study),"
            + "|method,(repeat,)?agents,observations,length_scale,|method,agent,seconds,|method,slice,x,y,mean,"
            + "|method,observed,mean,sd|step,agent,area,x,y\\n|area,x_from,x_to,y_from,y_to\\n"
            + "|<!DOCTYPE html>.{90,110}<title>FieldFuse: )");
    private static final String SCORES = "scores.csv";
    private static final String SUMMARY = "summary.csv";
    private static final String TRANSFERS = "transfers.csv";
    private static final String EVENTS = "events.csv";

    private ResultFolder() {
    }

    /** Fails, before a run, unless its results may be written. */
    public static void require(Path folder, OutputGuard guard) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException("Cannot write results to " + folder + ": " + existing
                    + (Files.isDirectory(existing) ? " is read-only." : " is a file, not a folder."));
        }
        if (!Files.exists(folder)) {
            return;
        }
        // Pictures and studies have no signature. In a folder of results that has lost its stamps they are the run's.
        Path about = folder.resolve(AboutFile.NAME);
        OutputKind kind = KIND.isOwn(about) && !KIND.isStampedOn(about)
                ? new OutputKind(KIND.name(), KIND.signature() + "|\\A\\x89PNG|<fieldfuse:Study ") : KIND;
        guard.require(Stream.concat(names(), reports().flatMap(report -> report.names().stream())).map(folder::resolve)
                .toList(), kind);
    }

    private static Stream<String> names() {
        return Stream.concat(SnapshotFiles.NAMES.stream(), Stream.of(SCORES, SUMMARY, TRANSFERS, EVENTS, AboutFile.NAME,
                STUDY));
    }

    private static Stream<ReportWriter> reports() {
        return Extensions.of(ReportWriter.POINT, ReportWriter.class).stream().map(Contribution::value);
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
        outcome.asRun().save(folder.resolve(STUDY), true);
        names().map(folder::resolve).forEach(KIND::stamp);
        reports().forEach(report -> report.write(results, folder, engine.workers()));
    }

    /** Reads a folder of any format version. */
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
