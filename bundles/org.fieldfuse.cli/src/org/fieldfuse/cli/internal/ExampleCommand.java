package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

import org.fieldfuse.common.internal.OutputKind;
import org.fieldfuse.covariance.internal.InputException;
import org.fieldfuse.model.FileData;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyRules;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.study.internal.example.Example;
import org.fieldfuse.study.internal.example.ExampleData;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes one of the paper's experiments. */
@Command(name = "example", description = "Write one of the paper's experiments, on a simulated field or on your data.",
        customSynopsis = "fieldfuse example NAME --out STUDY [--data FILE] [OPTIONS]")
final class ExampleCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "simulated, office, plankton or ocean.")
    private String name;

    @Option(names = "--out", required = true, paramLabel = "STUDY", order = 1, description = "The .fieldfuse file.")
    private Path output;

    @Option(names = "--data", arity = "1..*", paramLabel = "FILE", order = 2,
            description = "A field for the agents to explore, in place of the simulated one.")
    private List<Path> files;

    @Option(names = "--covariance", paramLabel = "EXPRESSION", order = 3,
            description = "In place of the paper's squared exponential.")
    private String covariance;

    @Mixin
    private DataOptions data;

    @Mixin
    private ExperimentOptions experiment;

    @Mixin
    private ForceOption force;

    @Override
    void run() {
        Example example = Example.named(name);
        LocatedStudy located = new LocatedStudy(example.create(), Path.of(""));
        if (files == null && isGiven(DataOptions.class)) {
            throw new InputException("The options about a data file need that file. Name it with --data.");
        }
        force.keeping(files == null ? List.of() : files).require(output, OutputKind.STUDY);
        if (files != null) {
            try (Engine engine = engine()) {
                located = ExampleData.adapt(example, data.study(files, this::warn), engine);
                engine.progress().note("inputs: " + String.join(",", Studies.space(located.study()).names()));
                engine.progress().note("value: " + ((FileData) located.study().getData()).getValueColumn());
            }
        }
        Optional.ofNullable(covariance).ifPresent(located.study().getCovariance()::setExpression);
        experiment.applyTo(located.study());
        StudyRules.require(located.study());
        located.save(output, force.isForced());
    }
}
