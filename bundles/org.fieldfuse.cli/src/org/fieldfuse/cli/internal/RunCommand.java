package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

import org.fieldfuse.charts.internal.Report;
import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.result.ResultFiles;
import org.fieldfuse.study.internal.result.ResultTable;
import org.fieldfuse.study.internal.result.Results;
import org.fieldfuse.study.internal.run.Runner;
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

    @Override
    int run(Families families, Supplier<Engine> engines) {
        LocatedStudy located = study(name, families);
        experiment.applyTo(located.study());
        Optional.ofNullable(seed).ifPresent(located.study().getExperiment()::setSeed);
        if (methods != null) {
            located.study().getExperiment().getMethods().clear();
            located.study().getExperiment().getMethods().addAll(methods);
        }
        ResultFiles.requireWritable(output, files(name, located));
        try (Engine engine = engines.get()) {
            Runner.Outcome outcome = Runner.run(located, engine, partial -> { });
            engine.progress().stage("Writing the results");
            ResultFiles.write(outcome.results(), outcome.asRun(), output);
            Report.write(outcome.results(), output, engine.workers());
            print(outcome.results());
            engine.progress().note("Wrote " + output.resolve(Report.FILE_NAME) + " and the tables beside it");
        }
        return 0;
    }

    /** The means of the setting that the report's pictures show. */
    private void print(Results results) {
        ResultTable summary = results.summary().where(results.shown());
        List<String> columns = List.of("rmse", "mae", "crps", "coverage", "seconds");
        out().printf("%-12s%s%n", "method", columns.stream().map(c -> "%11s".formatted(c))
                .collect(Collectors.joining()));
        for (int i = 0; i < summary.size(); i++) {
            int row = i;
            out().printf("%-12s%s%n", summary.text(row, "method"), columns.stream()
                    .map(c -> "%11s".formatted(Numbers.brief(summary.number(row, c)))).collect(Collectors.joining()));
        }
    }
}
