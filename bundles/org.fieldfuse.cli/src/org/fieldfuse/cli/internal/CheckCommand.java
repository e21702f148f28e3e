package org.fieldfuse.cli.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;

import org.fieldfuse.covariance.internal.Families;
import org.fieldfuse.covariance.internal.Numbers;
import org.fieldfuse.io.internal.AtomicFile;
import org.fieldfuse.io.internal.write.DesignGeoJson;
import org.fieldfuse.model.internal.Studies;
import org.fieldfuse.model.internal.StudyValidator;
import org.fieldfuse.solver.internal.engine.Engine;
import org.fieldfuse.solver.internal.engine.Memory;
import org.fieldfuse.study.internal.LocatedStudy;
import org.fieldfuse.study.internal.data.Dataset;
import org.fieldfuse.study.internal.data.DatasetLoader;
import org.fieldfuse.study.internal.design.Designer;
import org.fieldfuse.study.internal.design.Estimate;
import org.fieldfuse.study.internal.design.PreparedDesign;
import org.fieldfuse.study.internal.run.Trials;
import picocli.CommandLine.Command;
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

    @Override
    int run(Families families, Supplier<Engine> engines) {
        LocatedStudy located = study(name, families);
        StudyValidator.require(located.study(), families);
        if (geoJson != null) {
            AtomicFile.requireWritable(geoJson, files(name, located));
        }
        try (Engine engine = engines.get()) {
            Dataset data = new DatasetLoader(located, engine).load();
            Designer designer = new Designer(located, data, engine);
            PreparedDesign prepared = new PreparedDesign(engine, data, designer.design());
            Trials trials = new Trials(located.study(), data, prepared.design());
            trials.trial(data.readings(), trials.teamSize(), (int) Arrays.stream(Studies.sweep(located.study()
                    .getExperiment().getObservations())).max().orElse(data.readings().size()), 0);
            Estimate estimate = Estimate.of(located.study(), prepared, designer.observations());
            Memory.require(estimate.bytes(), "This study", "Use fewer areas, smaller support sets or fewer readings");
            out().println(name + " is valid.");
            prepared.describe().forEach((key, value) -> out().println(key + ": " + value));
            out().println("trials: " + estimate.trials());
            out().println("time: about " + Numbers.brief(Numbers.round(Math.max(1, estimate.seconds()), 1))
                    + " seconds");
            out().println("memory: about " + Numbers.bytes(estimate.bytes()) + " of "
                    + Numbers.bytes(Memory.available()));
            if (geoJson != null) {
                DesignGeoJson.write(data.space(), prepared.design().partition(), prepared.supports(), data.epsg(),
                        geoJson);
            }
        }
        return 0;
    }
}
