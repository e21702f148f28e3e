package org.fieldfuse.cli.internal;

import java.nio.file.Path;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.solver.internal.engine.Memory;
import org.fieldfuse.study.CheckJob;
import org.fieldfuse.study.result.CheckResult;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Validates a study, and estimates its cost. */
@Command(name = "check", description = "Validate a study and its data, and estimate the time and memory of a run.",
        customSynopsis = "fieldfuse check STUDY [OPTIONS]")
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "STUDY", description = "A .fieldfuse file, or example:NAME.")
    private String name;

    @Option(names = "--geojson", paramLabel = "FILE", order = 1, description = "Also write the areas and support sets.")
    private Path geoJson;
    @Mixin
    private CheckOptions readings;

    @Mixin
    private ForceOption force;

    @Override
    void run() {
        LocatedStudy located = study(name);
        readings.applyTo(located.study());

        if (geoJson != null) {
            force.keeping(files(name, located)).requireWritable(geoJson);
        }
        CheckResult result = run(new CheckJob(located).writeTo(geoJson).force(force.isForced()));
        out().println(name + " is valid.");
        result.design().forEach((key, value) -> out().println(key + ": " + value));
        out().println("trials: " + result.trials());
        out().println("time: about " + Numbers.brief(Numbers.round(Math.max(1, result.seconds()), 1)) + " seconds");
        out().println("memory: about " + Numbers.bytes(result.bytes()) + " of " + Numbers.bytes(Memory.available()));
    }
}
