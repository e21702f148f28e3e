package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

import org.fieldfuse.charts.internal.Report;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.study.RunJob;
import org.fieldfuse.study.internal.result.Repeats;
import org.fieldfuse.study.internal.result.ResultColumn;
import org.fieldfuse.study.internal.result.ResultFolder;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.result.RunOutcome;
import org.fieldfuse.study.internal.result.ScoreColumns;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a study. */
@Command(name = "run", description = "Run a study, and write its tables, pictures and report.html.",
        customSynopsis = "fieldfuse run STUDY --out DIR [OPTIONS]")
final class RunCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "A .fieldfuse file, or example:NAME.")
    private String name;

    @Option(names = "--out", required = true, paramLabel = "DIR", order = 1, description = "The folder for results.")
    private Path output;

    @Option(names = "--method", split = ",", paramLabel = "NAME", order = 2,
            description = "In place of the study's methods.")
    private List<String> methods;

    @Option(names = "--seed", paramLabel = "N", order = 3, description = "In place of the study's seed.")
    private Long seed;

    @Mixin
    private ExperimentOptions experiment;
    @Mixin
    private CheckOptions check;

    @Mixin
    private ForceOption force;

    @Override
    void run() {
        LocatedStudy located = study(name);
        experiment.applyTo(located.study());
        check.applyTo(located.study());
        Optional.ofNullable(seed).ifPresent(located.study().getExperiment()::setSeed);
        if (methods != null) {
            located.study().getExperiment().getMethods().clear();
            located.study().getExperiment().getMethods().addAll(methods);
        }
        ResultFolder.require(output, force.keeping(files(name, located)));
        print(RunOutcome.of(run(new RunJob(located).writeTo(output).force(force.isForced()))).results());
        note("Wrote " + output.resolve(Report.FILE_NAME) + " and the tables beside it");
    }

    /** The means of the setting that the report's pictures show, named as in summary.csv. */
    private void print(Results results) {
        List<String> names = new ArrayList<>(List.of("rmse", "mae", "crps", "coverage", "seconds"));
        if (results.info().quantity().scale().isLog()) {
            names.addAll(List.of("original_rmse", "original_mae", "original_crps"));
            note("rmse, mae and crps are of the logarithm. The original_ columns are in the units of the readings.");
        }
        List<ResultColumn<Repeats>> columns = ScoreColumns.SUMMARY.stream()
                .filter(column -> names.contains(column.name())).toList();
        printRow("method", columns, ResultColumn::name);
        results.shownSummary()
                .forEach(row -> printRow(row.method(), columns, column -> Numbers.brief(column.numberIn(row))));
    }

    private void printRow(String first, List<ResultColumn<Repeats>> columns,
            Function<ResultColumn<Repeats>, String> cell) {
        out().printf("%-12s%s%n", first, columns.stream()
                .map(column -> ("%" + Math.max(11, column.name().length() + 2) + "s").formatted(cell.apply(column)))
                .collect(Collectors.joining()));
    }
}
