package org.fieldfuse.cli.internal;

import java.nio.file.Path;

import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.write.DesignGeoJson;
import org.fieldfuse.model.LocatedStudy;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Memory;
import org.fieldfuse.study.internal.design.PreparedDesign;
import org.fieldfuse.study.internal.run.Estimate;
import org.fieldfuse.study.internal.run.StudyCheck;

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
            force.keeping(files(name, located)).require(geoJson, DesignGeoJson.KIND);
        }
        try (Engine engine = engine()) {
            StudyCheck check = StudyCheck.of(located, engine);
            PreparedDesign prepared = check.prepared();
            Estimate estimate = check.estimate();
            out().println(name + " is valid.");
            prepared.describe(Studies.methods(located.study())).forEach((key, value) -> out().println(key + ": "
                    + value));
            out().println("trials: " + estimate.trials());
            out().println("time: about " + Numbers.brief(Numbers.round(Math.max(1, estimate.seconds()), 1))
                    + " seconds");
            out().println("memory: about " + Numbers.bytes(estimate.bytes()) + " of "
                    + Numbers.bytes(Memory.available()));
            if (geoJson != null) {
                DesignGeoJson.write(prepared.data().space(), prepared.design().partition(), prepared.supports(),
                        prepared.data().crs(),
                        geoJson);
            }
        }
    }
}
